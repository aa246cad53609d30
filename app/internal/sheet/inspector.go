package sheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/widget"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
	"wellspaced/render"
)

const maxNeighboursListed = 24

func itoa(n int32) string { return strconv.Itoa(int(n)) }

// Coordinates writes a vector with every digit.
func Coordinates(vector []float64) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(vector), "[]"), " ", ", ")
}

// shortCoordinates writes a place to a tenth of a length that matters there.
func shortCoordinates(place timeline.Place, length float64) string {
	const leastDigits, mostDigits = 3, 17
	var texts []string
	for axis := range place.Base {
		x := timeline.Place{Base: make([]float64, len(place.Base))}.Toward(place, axis)
		digits := leastDigits
		if needed := math.Ceil(math.Log10(math.Abs(x)/length)) + 2; needed > leastDigits {
			digits = int(min(needed, mostDigits))
		}
		texts = append(texts, strconv.FormatFloat(x, 'g', digits, 64))
	}
	return strings.Join(texts, ", ")
}

// drawInspector describes what the pointer is on, or else the view's focus.
func (s *Sheet) drawInspector(c *widget.Column) {
	target := picture.Target{Node: s.v.Focus(s.t), Other: timeline.None}
	if s.Controls != nil && s.Controls.Target.Node != timeline.None {
		target = s.Controls.Target
	}
	switch {
	case target.Node == timeline.None:
		c.Remark("Point at a vertex or an edge. Click to keep it here.")
	case target.Other != timeline.None:
		s.inspectEdge(c, target.Node, target.Other)
	default:
		s.inspectVertex(c, target.Node)
	}
}

func (s *Sheet) madeAt(c *widget.Column, step int32) {
	if s.Controls == nil {
		c.Value("made at", "step "+itoa(step))
	} else {
		c.Link("Go to step "+itoa(step)+", which made it", func() { s.Controls.GoTo(int(step)) })
	}
}

func (s *Sheet) inspectEdge(c *widget.Column, u, v int32) {
	t, step := s.t, s.v.Moment(s.t).Step
	s.inspected(c, fmt.Sprintf("Edge %d–%d", t.Nodes[u].ID, t.Nodes[v].ID))
	c.Value("length", words.Number(t.Distance(u, v)))
	for _, end := range []int32{u, v} {
		c.Value("2R at "+itoa(t.Nodes[end].ID), words.Number(2*t.Outradius(end, step)))
	}
	for _, link := range t.Nodes[u].Links {
		if link.To == v && link.Alive(step) {
			if link.Died != timeline.Never {
				c.Value("pruned at", "step "+itoa(link.Died))
			}
			s.madeAt(c, link.Born)
		}
	}
}

func (s *Sheet) inspected(c *widget.Column, name string) {
	c.Paragraph(name, render.Bold, widget.Small+0.5, s.Theme.Ink)
}

// inspectPlace gives short coordinates, and on demand the exact ones and the point's number in the file.
func (s *Sheet) inspectPlace(c *widget.Column, node int32, inradius float64) {
	n, place := &s.t.Nodes[node], s.t.Place(node)
	switch isExact := s.Controls != nil && s.Controls.Exact; {
	case !isExact:
		c.Value("at", "("+shortCoordinates(place, inradius)+")")
	case n.Kind == engine.Input:
		c.Value("at", "("+Coordinates(place.Base)+")")
		c.Value("in the file", fmt.Sprint("point ", n.Row+1))
	default:
		c.Value("input", "("+Coordinates(place.Base)+")")
		c.Value("plus offset", "("+Coordinates(place.Offset)+")")
		c.Remark("It is kept as a nearby input point plus an offset, since their sum could round away a fine detail.")
	}
	if s.Controls == nil {
		return
	}
	label := "Show exact numbers"
	if s.Controls.Exact {
		label = "Show short numbers"
	}
	c.Link(label, func() { s.Controls.Exact = !s.Controls.Exact })
}

func (s *Sheet) inspectVertex(c *widget.Column, node int32) {
	t, step := s.t, s.v.Moment(s.t).Step
	n := &t.Nodes[node]
	inradius := t.Inradius(node, step)
	bound := t.Outradius(node, step)
	kinds := []string{engine.Input: "Input vertex", engine.Steiner: "Steiner point", engine.Cage: "Cage vertex"}
	s.inspected(c, fmt.Sprintf("%s %d, in layer %d", kinds[n.Kind], n.ID, n.Layer))
	s.inspectPlace(c, node, inradius)
	if n.Kind != engine.Cage && !math.IsInf(inradius, 1) {
		c.Value("stored", fmt.Sprintf("r = %s, R ≤ %s, aspect ≤ %s",
			words.Number(inradius), words.Number(bound), words.Number(bound/inradius)))
		if aspect, known := story.Aspect(t, node, step); known {
			c.Value("true", fmt.Sprintf("R = %s, aspect %s", words.Number(aspect*inradius), words.Number(aspect)))
		}
	}
	var ids []int32
	for _, other := range t.Neighbours(node, step, nil) {
		ids = append(ids, t.Nodes[other].ID)
	}
	slices.Sort(ids)
	list := fmt.Sprintf("%d: %s", len(ids), strings.Trim(fmt.Sprint(ids[:min(len(ids), maxNeighboursListed)]), "[]"))
	if len(ids) > maxNeighboursListed {
		list += " …"
	}
	c.Value("neighbours", strings.TrimSuffix(list, ": "))
	s.madeAt(c, n.Born)
	if s.Controls != nil && int(n.Solved) <= step {
		c.Link("Drill into its ellipsoid run", func() { s.Controls.Drill(node) })
	}
}
