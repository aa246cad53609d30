package picture

import (
	"math"

	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// maxCloud is how many input points a cloud shows.
const maxCloud = 60_000

// dot is an input point in the context. Dots differ only in opacity, so those
// of one stage need no order among themselves, and make one piece.
type dot struct {
	x, y, opacity float32
	waits         bool
}

// clarity pales things with distance, as haze does.
func clarity(z float64) float64 {
	switch c := 0.66 + 0.62*z; {
	case c < 0.22:
		return 0.22
	case c < 1:
		return c
	}
	return 1
}

// addCloud adds the input points that addGraph did not.
func (s *space) addCloud() {
	t := s.t
	showsPending, showsPlaced := s.shows(view.Pending), s.shows(view.Vertices) && !s.small
	var behind, before int32 // clouds, from 1
	margin := 2 * s.scale
	for row, stride := 0, 1+t.Input.Len()/maxCloud; row < len(t.Placed); row += stride {
		waits := s.waits(row)
		if (waits && !showsPending) || (!waits && !showsPlaced) {
			continue
		}
		at, x, y, z, away := s.pixel(t.Input.At(row), s.zero)
		if !s.area.Contains(at) || (s.isCut && s.isCutAway(vec{x, y, z})) {
			continue
		}
		cloud, order, stage := &behind, math.Inf(1), behindSolid
		switch {
		case z < s.low[2] || at.X < s.low[0]-margin || at.X > s.high[0]+margin || at.Y < s.low[1]-margin || at.Y > s.high[1]+margin:
		case z > s.high[2]:
			cloud, order = &before, math.Inf(-1)
		default:
			owner := s.locate(x, y, z)
			order, stage = owner.order, s.stageAt(owner, x, y, z)
			cloud = &owner.clouds[stage]
		}
		if *cloud == 0 {
			*cloud = s.newCloud()
			s.add(piece{kind: cloudPiece, order: order, stage: stage, other: *cloud - 1}, vec{x, y, z})
		}
		opacity := clarity(z)
		if away > 0 {
			opacity *= max(0.3, s.nearness(away))
		}
		s.clouds[*cloud-1] = append(s.clouds[*cloud-1], dot{float32(at.X), float32(at.Y), float32(opacity), waits})
	}
}

// newCloud reuses the storage of the last frame's.
func (s *space) newCloud() int32 {
	if n := len(s.clouds); n < cap(s.clouds) {
		s.clouds = s.clouds[:n+1]
		s.clouds[n] = s.clouds[n][:0]
	} else {
		s.clouds = append(s.clouds, nil)
	}
	return int32(len(s.clouds))
}

func (s *space) drawCloud(dots []dot) {
	points := s.t.Input.Len()
	radius, ink := s.scale*max(0.85, min(3, 40/math.Sqrt(float64(points)))), s.theme.Ink
	for _, d := range dots {
		at, strength := render.Point{X: float64(d.x), Y: float64(d.y)}, float32(200)
		if d.waits && points <= 2000 {
			s.drawPendingPoint(at, float64(d.opacity))
			continue
		} else if d.waits {
			strength = 120
		}
		ink.A = uint8(strength * d.opacity * d.opacity)
		s.list.Disc(at, radius, 0, ink)
	}
}
