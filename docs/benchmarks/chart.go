//go:build unix

package main

import (
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// Okabe and Ito's colours, which stay apart for colour-blind readers.
var colours = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {60, 60, 60, 255},
}

type chart struct {
	file, title, x, y string
	logX, logY        bool
	names             []string
	series            []plotter.XYs
}

// add also prints the point, since the page quotes its figures.
func (c *chart) add(name string, x, y float64) {
	if !slices.Contains(c.names, name) {
		c.names, c.series = append(c.names, name), append(c.series, nil)
	}
	i := slices.Index(c.names, name)
	c.series[i] = append(c.series[i], plotter.XY{X: x, Y: y})
	fmt.Printf("%s\t%s\t%g\t%.4g\n", c.file, name, x, y)
}

func logTicks(low, high float64) (ticks []plot.Tick) {
	decades := math.Log10(high / low)
	stride := max(1, int(decades/5))
	for power := int(math.Floor(math.Log10(low))); power <= int(math.Ceil(math.Log10(high))); power++ {
		for _, digit := range []float64{1, 2, 5} {
			value := digit * math.Pow10(power)
			if (digit == 1 || decades < 2.5) && power%stride == 0 {
				ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 6, 64)})
			}
		}
	}
	return ticks
}

func (c *chart) save() {
	p := plot.New()
	p.Title.Text = c.title
	p.X.Label.Text = c.x
	p.Y.Label.Text = c.y
	p.Legend.Top = true
	p.Legend.Left = true
	p.Add(plotter.NewGrid())
	for i, points := range c.series {
		line, marks, err := plotter.NewLinePoints(points)
		check(err)
		line.Color, line.Width, marks.Color, marks.Shape = colours[i], vg.Points(1.5), colours[i], plotutil.Shape(i)
		p.Add(line, marks)
		p.Legend.Add(c.names[i], line, marks)
	}
	if c.logX {
		p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
	}
	// The top is left free for the legend.
	room := 0.11 * float64(len(c.series))
	if c.logY {
		p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		p.Y.Max *= math.Pow(p.Y.Max/p.Y.Min, room)
	} else {
		p.Y.Min, p.Y.Max = 0, p.Y.Max*(1+room)
	}
	check(p.Save(4.6*vg.Inch, 3.3*vg.Inch, filepath.Join("docs", "plots", c.file+".png")))
}
