package view

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Camera looks at a ball. Its centre is an input point plus an offset, as a
// vertex's is, so it can close in on any input point without losing digits.
type Camera struct {
	Row    int32     `json:"row"`
	Offset []float64 `json:"offset"` // never changed in place
	Radius float64   `json:"radius"` // it fits the shorter side of the picture
	Yaw    float64   `json:"yaw"`    // degrees
	Pitch  float64   `json:"pitch"`
	Ortho  bool      `json:"ortho,omitempty"`
}

// The range of a camera's radius.
const (
	MinRadius = 1e-3 * engine.MinSeparation
	MaxRadius = 1e6 * engine.MaxCoordinate
)

// Centre returns the point looked at.
func (c Camera) Centre(t *timeline.Timeline) timeline.Place {
	return timeline.Place{Base: t.Input.At(int(c.Row)), Offset: c.Offset}
}

// Check returns an error unless the camera suits the input.
func (c Camera) Check(input engine.Points) error {
	isFar := func(x float64) bool { return !(math.Abs(x) <= MaxRadius) }
	switch {
	case c.Row < 0 || int(c.Row) >= input.Len():
		return fmt.Errorf("the camera's row must be from 0 to %d", input.Len()-1)
	case len(c.Offset) != input.Dim || slices.ContainsFunc(c.Offset, isFar):
		return fmt.Errorf("the camera's centre must be %d finite numbers", input.Dim)
	case !(c.Radius >= MinRadius) || isFar(c.Radius) || isFar(c.Yaw) || isFar(c.Pitch):
		return errors.New("the camera needs a positive radius and finite angles")
	}
	return nil
}

// String returns the text that Parse reads back exactly.
func (c Camera) String() string {
	offset := strings.ReplaceAll(strings.Trim(fmt.Sprint(c.Offset), "[]"), " ", ":")
	text := fmt.Sprintf("row=%d,offset=%s,radius=%v,yaw=%v,pitch=%v", c.Row, offset, c.Radius, c.Yaw, c.Pitch)
	if c.Ortho {
		text += ",ortho"
	}
	return text
}

// Parse returns c with the changes in a text such as "yaw=40,zoom=2,ortho".
func (c Camera) Parse(text string, input engine.Points) (Camera, error) {
	for setting := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		key, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
		var numbers []float64
		for word := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ':' }) {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return c, fmt.Errorf("%s: %q is not a number", key, word)
			}
			numbers = append(numbers, x)
		}
		single := map[string]*float64{"radius": &c.Radius, "yaw": &c.Yaw, "pitch": &c.Pitch}[key]
		switch one := len(numbers) == 1; {
		case single != nil && one:
			*single = numbers[0]
		case key == "zoom" && one:
			c.Radius /= numbers[0]
		case key == "row" && one && numbers[0] == math.Trunc(numbers[0]):
			c.Row, c.Offset = int32(max(-1, min(numbers[0], math.MaxInt32))), make([]float64, input.Dim)
		case key == "offset":
			c.Offset = numbers
		case key == "at" && len(numbers) == input.Dim:
			for k, x := range input.At(0) {
				numbers[k] -= x
			}
			c.Row, c.Offset = 0, numbers
		case setting == "ortho" || setting == "perspective":
			c.Ortho = key == "ortho"
		default:
			return c, fmt.Errorf("%q is none of at=X:Y…, row=N, offset=X:Y…, radius=R, zoom=F, yaw=DEG, pitch=DEG, ortho and perspective", setting)
		}
	}
	return c, c.Check(input)
}

// On returns the camera centred on a node.
func (c Camera) On(t *timeline.Timeline, node int32, radius float64) Camera {
	c.Row, c.Offset = t.Nodes[node].Row, slices.Clone(t.Place(node).Offset)
	return c.WithRadius(radius)
}

// WithRadius keeps the old radius in place of one that is no size at all.
func (c Camera) WithRadius(radius float64) Camera {
	if radius > 0 && !math.IsInf(radius, 0) {
		c.Radius = max(MinRadius, min(radius, MaxRadius))
	}
	return c
}

// FitInput frames all the input points.
func (c Camera) FitInput(t *timeline.Timeline) Camera {
	c.Radius = 1
	return c.fit(t, t.Input.Len(), func(i int) int32 { return int32(i) })
}

// FitRows frames some input points.
func (c Camera) FitRows(t *timeline.Timeline, rows []int32) Camera {
	return c.fit(t, len(rows), func(i int) int32 { return rows[i] })
}

func (c Camera) fit(t *timeline.Timeline, n int, row func(i int) int32) Camera {
	dim := t.Input.Dim
	c.Row, c.Offset = row(0), make([]float64, dim)
	first, widest := t.Input.At(int(c.Row)), 0.0
	for axis := range dim {
		low, high := 0.0, 0.0
		for i := range n {
			x := t.Input.Coords[int(row(i))*dim+axis] - first[axis]
			low, high = min(low, x), max(high, x)
		}
		c.Offset[axis], widest = (low+high)/2, max(widest, (high-low)/2)
	}
	if dim <= 2 {
		return c.WithRadius(1.18 * widest)
	}
	// A ball looks the same from every side, and in every slice.
	farthest := 0.0
	for i := range n {
		farthest = max(farthest, c.Centre(t).Distance(t.RowPlace(row(i))))
	}
	if dim == 3 { // the cutaway's block must fit too
		return c.WithRadius(max(1.05*farthest, 1.2*(1+BlockMargin)*widest))
	}
	return c.WithRadius(1.05 * farthest)
}

// FitLayer frames a layer's cage. For the root it frames the input.
func (c Camera) FitLayer(t *timeline.Timeline, layer int32) Camera {
	if layer == 0 {
		return c.FitInput(t)
	}
	return c.On(t, t.Layers[layer].Centre, 1.15*t.Layers[layer].Radius)
}

// FitCage frames the root's cage.
func (c Camera) FitCage(t *timeline.Timeline) Camera {
	return c.On(t, t.Layers[0].Centre, 1.08*t.Layers[0].Radius)
}

// FitCell frames a node and its neighbours at a step.
func (c Camera) FitCell(t *timeline.Timeline, node int32, step int) Camera {
	step = max(step, int(min(t.Nodes[node].Solved, int32(t.Len()))))
	reach, layer := t.Outradius(node, step), t.Layers[t.Nodes[node].Layer]
	if t.Input.Dim > 5 { // the bound is the diagonal of a box
		reach /= math.Sqrt(float64(t.Input.Dim))
	}
	return c.On(t, node, min(2.8*reach, 1.15*layer.Radius))
}

// Anchored returns the same camera, measured from another input point.
func (c Camera) Anchored(t *timeline.Timeline, row int32) Camera {
	centre, offset := c.Centre(t), make([]float64, len(c.Offset))
	for axis := range offset {
		offset[axis] = t.RowPlace(row).Toward(centre, axis)
	}
	c.Row, c.Offset = row, offset
	return c
}

// Ease is a smooth step from 0 to 1.
func Ease(x float64) float64 {
	x = max(0, min(1, x))
	return x * x * (3 - 2*x)
}

// flight is the way between two cameras: out until both are in sight, then in.
type flight struct{ peak, out, in float64 }

func newFlight(t *timeline.Timeline, a, b Camera) flight {
	peak := max(a.Radius, b.Radius, 0.6*a.Centre(t).Distance(b.Centre(t)))
	return flight{peak, math.Log(peak) - math.Log(a.Radius), math.Log(peak) - math.Log(b.Radius)}
}

// FlightTime returns how many seconds a move between two cameras deserves.
func FlightTime(t *timeline.Timeline, a, b Camera) float64 {
	f := newFlight(t, a, b)
	return min(3, 0.45+0.14*(f.out+f.in))
}

// Blend returns the camera a fraction of the way from a to b. It zooms at an
// even rate, and pans only as fast as it is wide, so the nearer end stays in sight.
func Blend(t *timeline.Timeline, a, b Camera, fraction float64) Camera {
	if fraction >= 1 {
		return b
	}
	f, c := newFlight(t, a, b), b
	// A little room above the peak keeps a plain pan from dividing by zero.
	const cruise = 0.3
	travelled, near, far := fraction*(f.out+cruise+f.in), a, b
	var gone float64
	share := func(radius float64) float64 { return radius / ((2+cruise)*f.peak - a.Radius - b.Radius) }
	switch {
	case travelled <= f.out:
		c.Radius = a.Radius * math.Exp(travelled)
		gone = share(c.Radius - a.Radius)
	case travelled <= f.out+cruise:
		c.Radius = f.peak
		gone = share(f.peak*(1+travelled-f.out) - a.Radius)
	default:
		near, far, c.Radius = b, a, b.Radius*math.Exp(f.out+cruise+f.in-travelled)
		gone = share(c.Radius - b.Radius)
	}
	c.Row, c.Offset = near.Row, slices.Clone(near.Offset)
	for axis := range c.Offset {
		c.Offset[axis] += gone * near.Centre(t).Toward(far.Centre(t), axis)
	}
	c.Yaw, c.Pitch = a.Yaw+fraction*math.Remainder(b.Yaw-a.Yaw, 360), a.Pitch+fraction*(b.Pitch-a.Pitch)
	return c
}

// Follow says what moves the camera.
type Follow string

// The ways to follow.
const (
	Fixed        Follow = "fixed"
	FollowLayers Follow = "dive"
	FollowAction Follow = "follow"
)

// widenedFor backs off, by coarse steps, until a node is in a picture of the usual shape.
func (c Camera) widenedFor(t *timeline.Timeline, node int32) Camera {
	centre, place := c.Centre(t), t.Place(node)
	needed := centre.Distance(place)
	if t.Input.Dim == 2 {
		needed = max(math.Abs(centre.Toward(place, 0))/1.5, math.Abs(centre.Toward(place, 1)))
	}
	const step = 1.6
	return c.WithRadius(c.Radius * math.Pow(step, max(0, math.Ceil(math.Log(1.04*needed/c.Radius)/math.Log(step)))))
}

// ComparisonBall is the radius that a drill-down starts from, unless it repeats a solve of the run.
func ComparisonBall(t *timeline.Timeline, node int32, step int) float64 {
	return min(1.25*t.Outradius(node, step), 4*t.Layers[t.Nodes[node].Layer].Radius)
}

// FitDrill frames the cell that the view drills into, and if it can the ball that the solver starts from.
func (v *View) FitDrill(t *timeline.Timeline) Camera {
	camera := v.Camera.FitCell(t, v.Drill.Node, v.Step)
	radius := 0.62 * camera.Radius
	if solve := t.SolveAt(v.Drill.Node, v.Step); solve != timeline.None && t.Settings.Solver == engine.Ellipsoid {
		radius = max(radius, min(1.15*t.Solves[solve].Start, 2*radius))
	}
	if t.Input.Dim > 3 { // there the shadows shrink slowly, and would fill the picture
		radius = max(radius, 1.15*ComparisonBall(t, v.Drill.Node, v.Step))
	}
	return camera.WithRadius(radius)
}

// Followed returns the camera that shows the view's moment.
func (v *View) Followed(t *timeline.Timeline, mode Follow) Camera {
	m, focus := v.Moment(t), v.Focus(t)
	switch {
	case mode == Fixed:
		return v.Camera
	case v.Drill != nil:
		return v.FitDrill(t)
	case focus == timeline.None || m.Lead == 0 || (t.Event(m.Lead).Type == engine.Done && focus != v.Selected):
		return v.Camera.FitInput(t)
	case t.InsertionAt(m.Lead) == 1 && focus != v.Selected && t.Layers[0].Radius > 0:
		return v.Camera.FitCage(t)
	case t.Event(m.Lead).Type == engine.NewLayer && focus != v.Selected:
		// The r/K ball is worth showing unless it would make a speck of the cage.
		camera := v.Camera.FitLayer(t, t.Event(m.Lead).A)
		return camera.WithRadius(max(camera.Radius, min(4*camera.Radius, 1.1*t.Layers[t.Event(m.Lead).A].Inradius/t.Settings.K)))
	case mode == FollowLayers || t.Event(m.Lead).Type == engine.Flatten:
		return v.Camera.FitLayer(t, t.Nodes[focus].Layer).widenedFor(t, focus)
	}
	// Through one insertion the camera stays on its vertex.
	insertion := t.Insertions[t.InsertionAt(m.Lead)]
	if focus != v.Selected && insertion.Node != timeline.None {
		focus = insertion.Node
	}
	camera := v.Camera.FitCell(t, focus, m.Step)
	if e := t.Event(int(insertion.Start)); e.B != timeline.None && focus == insertion.Node {
		camera = camera.WithRadius(max(camera.Radius, 1.3*t.Distance(focus, e.B)))
	}
	return camera
}
