package view

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

// Topic is something to explain about one vertex.
type Topic string

// The topics.
const (
	AboutCell        Topic = "cell"
	AboutInball      Topic = "inball"
	AboutOutball     Topic = "outball"
	AboutAspect      Topic = "aspect"
	AboutTriangle    Topic = "triangle"
	AboutAngle       Topic = "angle"
	AboutFeatureSize Topic = "lfs"
	AboutCage        Topic = "cage"
)

// Topics lists them.
var Topics = []Topic{
	AboutCell, AboutInball, AboutOutball, AboutAspect, AboutTriangle, AboutAngle, AboutFeatureSize, AboutCage,
}

// Question is what a picture shows while its viewer predicts the next step.
type Question struct {
	Prompt string
	Cell   int32   // the node to outline, or None
	Reach  float64 // the radius of its 2R ball, if that is to be drawn
	Row    int32   // the input point to call p, or None
	// Edges are the neighbours of Cell whose edges to it are drawn boldly.
	Edges []int32
	// InView are places that the camera must show, though nothing marks them.
	InView []timeline.Place
}

// Mark singles out the input points of a finding.
type Mark struct {
	Rows  []int32 `json:"rows"`
	Shape Shape   `json:"shape"`
	// The ball of a Ring, relative to the first of Rows.
	Centre []float64 `json:"centre,omitempty"`
	Radius float64   `json:"radius,omitempty"`
	Text   string    `json:"text"`
	// Proof is drawn in place of the shape. Its rows are those of the view's Exhibit.
	Proof *mesh.Proof `json:"proof,omitempty"`
}

// Shape is how a Mark is drawn.
type Shape string

// The shapes.
const (
	Spots Shape = "spots"
	Line  Shape = "line" // through the first and last row
	Ring  Shape = "ring"
)

func (m *Mark) fits(input engine.Points, e *Exhibit) bool {
	if m.Proof != nil {
		return proofFits(m.Proof, e)
	}
	hasRows := len(m.Rows) > 0 && slices.Min(m.Rows) >= 0 && int(slices.Max(m.Rows)) < input.Len()
	return hasRows && (m.Centre == nil || len(m.Centre) == input.Dim)
}

// Runaway marks the region in which the later half of a run's vertices crowd most.
func Runaway(t *timeline.Timeline) *Mark {
	late := t.Nodes[len(t.Nodes)/2:]
	counts := make([]int32, t.Input.Len())
	worst := int32(0)
	for i := range late {
		counts[late[i].Row]++
		if counts[late[i].Row] > counts[worst] {
			worst = late[i].Row
		}
	}
	mark := &Mark{Rows: []int32{worst}, Shape: Ring}
	for i := range late {
		if late[i].Row == worst {
			mark.Radius = math.Max(mark.Radius, t.RowPlace(worst).Distance(t.Place(int32(len(t.Nodes)/2+i))))
		}
	}
	mark.Text = fmt.Sprintf("The run ended on its budget. It grew most around point %d, "+
		"which took %d of its last %d vertices.", worst+1, counts[worst], len(late))
	return mark
}

// FitMark frames a mark.
func (c Camera) FitMark(t *timeline.Timeline, mark *Mark) Camera {
	if mark.Shape == Ring && mark.Radius > 0 {
		c.Row, c.Offset = mark.Rows[0], t.RowPlace(mark.Rows[0]).Plus(1, mark.Centre).Offset
		return c.WithRadius(2 * mark.Radius)
	}
	c = c.FitInput(t)
	c = c.WithRadius(c.Radius/16).FitRows(t, mark.Rows)
	return c.WithRadius(min(2*c.Radius, c.FitInput(t).Radius))
}
