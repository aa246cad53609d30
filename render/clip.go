package render

import "math"

func (l *List) clipPolygon(corners []Point) []Point {
	b := l.bounds.Inset(-2)
	for side, plane := range [4][3]float64{{-1, 0, -b.X}, {1, 0, b.X + b.W}, {0, -1, -b.Y}, {0, 1, b.Y + b.H}} {
		kept := l.scratch[side%2][:0]
		for i, to := range corners {
			from := corners[(i+len(corners)-1)%len(corners)]
			a, z := plane[0]*from.X+plane[1]*from.Y-plane[2], plane[0]*to.X+plane[1]*to.Y-plane[2]
			if math.IsNaN(a - z) {
				return nil
			}
			if a <= 0 && z > 0 {
				kept = append(kept, mix(from, to, a/(a-z)))
			} else if a > 0 && z <= 0 {
				kept = append(kept, mix(to, from, z/(z-a)))
			}
			if z <= 0 {
				kept = append(kept, to)
			}
		}
		corners, l.scratch[side%2] = kept, kept
	}
	return corners
}

func mix(a, b Point, t float64) Point { return Point{a.X + t*(b.X-a.X), a.Y + t*(b.Y-a.Y)} }

// clipSegment always measures from the end that is inside, so that the other
// may be astronomically far away.
func (l *List) clipSegment(a, b *Point, margin float64) bool {
	r := l.bounds.Inset(-margin)
	for _, plane := range [4][3]float64{{-1, 0, -r.X}, {1, 0, r.X + r.W}, {0, -1, -r.Y}, {0, 1, r.Y + r.H}} {
		ha, hb := plane[0]*a.X+plane[1]*a.Y-plane[2], plane[0]*b.X+plane[1]*b.Y-plane[2]
		switch {
		case ha <= 0 && hb <= 0:
		case ha <= 0:
			*b = mix(*a, *b, ha/(ha-hb))
		case hb <= 0:
			*a = mix(*b, *a, hb/(hb-ha))
		default:
			return false
		}
	}
	return l.near(*a, 2*margin) && l.near(*b, 2*margin)
}
