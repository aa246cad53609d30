package story

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// tellTopic explains one thing about the view's focus, and reports whether it could.
func (s *teller) tellTopic(topic view.Topic) bool {
	node := s.view.Focus(s.Timeline)
	if node == timeline.None || !s.Nodes[node].Alive(s.moment.Step) {
		return false
	}
	if topic == view.AboutCage {
		return s.tellCage(node)
	}
	if s.Nodes[node].Kind == engine.Cage || math.IsInf(s.Outradius(node, s.moment.Step), 1) {
		return false
	}
	s.step = s.moment.Step
	shape, known := ShapeOf(s.Timeline, node, s.step)
	isPlanar := known && s.Input.Dim == 2
	switch {
	case topic == view.AboutCell:
		s.cell(node, s.step).Tint = 0.16
		s.Caption = fmt.Sprintf("Cell %d is all that lies nearer to vertex %[1]d than to any other.", s.id(node))
	case topic == view.AboutInball:
		s.tellInball(node)
	case topic == view.AboutFeatureSize:
		return s.tellFeatureSize(node)
	case topic == view.AboutTriangle && isPlanar:
		s.tellTriangle(node, shape)
	case topic == view.AboutAngle && isPlanar:
		s.tellAngle(node, shape)
	case topic == view.AboutOutball && known:
		s.showOutball(node, shape)
		s.Caption = fmt.Sprintf("The far corner of cell %d is R = %s from its vertex.", s.id(node),
			words.Number(shape.Outradius))
	case known:
		s.tellAspect(node, shape)
	default:
		s.cell(node, s.step)
		aspect := s.showBalls(node, s.step)
		s.Caption = fmt.Sprintf("Cell %d has %s, against τ = %g.", s.id(node), aspect, s.Settings.Tau)
	}
	return true
}

func (s *teller) tellCage(node int32) bool {
	layer := &s.Layers[s.Nodes[node].Layer]
	count := 0
	for _, vertex := range layer.Cage {
		if s.Nodes[vertex].Alive(s.moment.Step) {
			s.point(s.Place(vertex), Halo, "")
			count++
		}
	}
	name := "The cage"
	if s.LayersAt(s.moment.Step) > 1 {
		name = fmt.Sprint("The cage of layer ", s.Nodes[node].Layer)
	}
	if count > 0 {
		s.ball(s.Place(layer.Centre), layer.Radius, "cage")
		s.Caption = fmt.Sprintf("%s has %s, at a radius of %s.",
			name, words.Count(count, "vertex", "vertices"), words.Number(layer.Radius))
	}
	return count > 0
}

func (s *teller) tellInball(node int32) {
	neighbours := s.Neighbours(node, s.step, nil)
	s.cell(node, s.step)
	if len(neighbours) == 0 {
		s.Caption = fmt.Sprintf("Vertex %d has no neighbour.", s.id(node))
		return
	}
	nearest := slices.MinFunc(neighbours, func(a, b int32) int {
		return cmp.Compare(s.Distance(node, a), s.Distance(node, b))
	})
	s.ball(s.Place(node), s.Inradius(node, s.step), "r").Tint = 0.15
	s.line(s.Place(node), s.Place(nearest)).Dashed = true
	s.Caption = fmt.Sprintf("The inball of cell %d has radius r = %s: half the way to the nearest vertex, %d.",
		s.id(node), words.Number(s.Inradius(node, s.step)), s.id(nearest))
}

func (s *teller) showOutball(node int32, shape Shape) {
	site := s.Place(node)
	s.cell(node, s.step)
	s.ball(site, shape.Outradius, "R").Dashed = true
	s.point(site.Plus(1, shape.Corners[shape.Far]), Spot, "far corner")
}

func (s *teller) tellAspect(node int32, shape Shape) {
	site := s.Place(node)
	inradius := s.Inradius(node, s.step)
	tau := s.Settings.Tau
	s.Measured, s.MeasuredAt = node, s.step
	s.showOutball(node, shape)
	s.ball(site, inradius, "r")
	aspect, verdict := shape.Outradius/inradius, "within τ = %g: good."
	if aspect > tau*(1+sameRatio) {
		verdict = "above τ = %g: bad."
	}
	s.Caption = fmt.Sprintf("Cell %d has r = %s and R = %s, so its aspect R/r is %s, "+verdict,
		s.id(node), words.Number(inradius), words.Number(shape.Outradius), words.Apart(aspect, tau), tau)
}

// tellTriangle shows the Delaunay triangle that is dual to the far corner.
func (s *teller) tellTriangle(node int32, shape Shape) {
	site, meets := s.Place(node), shape.Meets[shape.Far]
	corner := site.Plus(1, shape.Corners[shape.Far])
	s.cell(node, s.step)
	s.add(Annotation{Kind: Triangle, Tone: Contrast, A: site, B: s.Place(meets[0]), C: s.Place(meets[1]), Tint: 0.2})
	circle := s.ball(corner, shape.Outradius, "empty circle")
	circle.Tone, circle.Dashed = Contrast, true
	s.point(corner, Spot, "far corner")
	s.Caption = fmt.Sprintf("The far corner of cell %d is %s from each of %[1]d, %[3]d and %[4]d: "+
		"the centre of their empty circle.", s.id(node), words.Number(shape.Outradius), s.id(meets[0]), s.id(meets[1]))
}

// tellAngle shows the smallest angle that faces an edge of the node. By the law
// of sines its sine is that edge over a circle's diameter, so at least r/R.
func (s *teller) tellAngle(node int32, shape Shape) {
	site, least := s.Place(node), math.Inf(1)
	var apex, other int32
	for _, meets := range shape.Meets {
		for side := range 2 {
			if angle := angleAt(s.Place(meets[side]), site, s.Place(meets[1-side])); angle < least {
				least = angle
				apex = meets[side]
				other = meets[1-side]
			}
		}
	}
	aspect := shape.Outradius / s.Inradius(node, s.step)
	s.cell(node, s.step)
	s.add(Annotation{Kind: Triangle, Tone: Contrast, A: s.Place(apex), B: site, C: s.Place(other), Tint: 0.2})
	s.add(Annotation{Kind: Angle, Tone: Contrast, A: s.Place(apex), B: site, C: s.Place(other),
		Label: words.Number(least) + "°"})
	edge := s.line(site, s.Place(other))
	edge.Tone, edge.Label = Ink, "edge"
	s.Caption = fmt.Sprintf("Cell %d has aspect %s. This edge faces %s°, and none can face under %s°.",
		s.id(node), words.Number(aspect), words.Number(least),
		words.Number(math.Asin(1/aspect)*180/math.Pi))
}

// FeatureSize returns the distance from a place to the second nearest of the
// inputs placed by a step, and the rows of the two. It is infinite without two.
func FeatureSize(t *timeline.Timeline, at timeline.Place, step int) (size float64, rows [2]int32) {
	nearest, size := math.Inf(1), math.Inf(1)
	for row, placed := range t.Placed {
		if int(placed) > step {
			continue
		}
		switch distance := at.Distance(t.RowPlace(int32(row))); {
		case distance < nearest:
			nearest, size = distance, nearest
			rows = [2]int32{int32(row), rows[0]}
		case distance < size:
			size, rows[1] = distance, int32(row)
		}
	}
	return size, rows
}

func (s *teller) tellFeatureSize(node int32) bool {
	size, rows := FeatureSize(s.Timeline, s.Place(node), s.step)
	if math.IsInf(size, 1) {
		return false
	}
	reach := s.ball(s.Place(node), size, "lfs")
	reach.Tone, reach.Dashed = Contrast, true
	for _, row := range rows {
		s.point(s.RowPlace(row), Halo, "").Tone = Ink
	}
	inradius := s.Inradius(node, s.step)
	s.ball(s.Place(node), inradius, "r").Tint = 0.15
	s.Caption = fmt.Sprintf("At vertex %d, a ball of radius lfs = %s just reaches two inputs. Its inball has r = %s.",
		s.id(node), words.Number(size), words.Number(inradius))
	return true
}
