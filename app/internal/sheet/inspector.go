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

func exact(vector []float64) string {
	return "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(vector), "[]"), " ", ", ") + ")"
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
	c.Paragraph(fmt.Sprintf("Edge %d–%d", t.Nodes[u].ID, t.Nodes[v].ID), render.Bold, widget.Small+0.5, s.Theme.Ink)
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

func (s *Sheet) inspectVertex(c *widget.Column, node int32) {
	t, step := s.t, s.v.Moment(s.t).Step
	n, place := &t.Nodes[node], t.Place(node)
	c.Paragraph(fmt.Sprintf("%s %d, in layer %d", []string{"Input vertex", "Steiner point", "Cage vertex"}[n.Kind], n.ID, n.Layer), render.Bold, widget.Small+0.5, s.Theme.Ink)
	c.Value(map[bool]string{true: "input", false: "from input"}[n.Kind == engine.Input], fmt.Sprintf("point %d (row %d)", n.Row+1, n.Row))
	if c.Value("at", exact(place.Base)); n.Kind != engine.Input {
		c.Value("plus", exact(place.Offset))
	}
	if inradius, bound := t.Inradius(node, step), t.Outradius(node, step); n.Kind != engine.Cage && !math.IsInf(inradius, 1) {
		c.Value("stored", fmt.Sprintf("r = %s, R ≤ %s, aspect ≤ %s", words.Number(inradius), words.Number(bound), words.Number(bound/inradius)))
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
