package picture

import (
	"math"

	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

// maxDashed is how many vertices may be in sight before extra edges are drawn only on request.
const maxDashed = 600

// sighted is a node that may show in the picture.
type sighted struct {
	node     int32
	detailed bool
	at       render.Point
	away     float64
	room     float64 // its inradius in pixels
}

// sight finds the nodes that a flat picture may show, and which are worth more than a dot.
type sight struct {
	*frame
	byLayer  [][]sighted
	open     []bool // by layer: it is in sight, and large enough to look into
	detailed []bool // by node
	total    int
	crowded  bool

	halfW, halfH float64 // of the picture, in camera radii
	candidates   []int32
	dots         dotGrid
}

// detail says that past so many vertices in sight, a cell under some radius is only a dot.
func (s *sight) detail() (vertices int, radius float64) {
	if s.v.Style.Fine {
		return 30_000, 3.5 * s.scale * s.UnitsPerPixel()
	}
	return 1600, 21 * s.scale * s.UnitsPerPixel()
}

func (s *sight) gather(f *frame) {
	const margin = 8 // pixels, for a marker that is partly in view
	s.frame, s.total = f, 0
	s.halfW, s.halfH = (f.area.W/2+margin)/f.pixels, (f.area.H/2+margin)/f.pixels
	s.openLayers()
	nodes := f.t.NodesAt(f.moment.Step)
	maxDetailed, small := s.detail()
	s.dots.reset(f.area, dotSpacing*f.scale)
	s.findCandidates(nodes)
	for _, node := range s.candidates {
		n := &f.t.Nodes[node]
		if !s.open[n.Layer] || int(n.Died) <= f.moment.From {
			continue
		}
		place := f.t.Place(node)
		at, x, y, _, away := f.pixel(place.Base, place.Offset)
		beyond := math.Abs(x) - s.halfW
		if other := math.Abs(y) - s.halfH; other > beyond {
			beyond = other
		}
		if beyond > 0 && s.fallsShort(node, beyond*f.radius) {
			continue
		}
		s.total++
		// Coarse vertices come first, so most of a crowd is dealt with here.
		if s.total <= maxDetailed || n.Reach > small || n.Kind == engine.Cage || s.dots.claim(at) {
			s.byLayer[n.Layer] = append(s.byLayer[n.Layer], sighted{node: node, at: at, away: away, room: math.Inf(1)})
		}
	}
	s.crowded = s.total > maxDetailed
	s.markDetailed(nodes, small)
}

// fallsShort reports whether nothing of a node reaches over a distance. An edge is at most two outradii long.
func (s *sight) fallsShort(node int32, distance float64) bool {
	n := &s.t.Nodes[node]
	return int(n.Solved) <= s.moment.From && (distance > 2*n.Reach || distance > 2*s.t.Outradius(node, s.moment.From))
}

func (s *sight) openLayers() {
	layers := s.t.LayersAt(s.moment.Step)
	for len(s.byLayer) < layers {
		s.byLayer = append(s.byLayer, nil)
	}
	s.open = append(s.open[:0], make([]bool, layers)...)
	s.open[0] = true
	for i := range layers {
		l := &s.t.Layers[i]
		s.byLayer[i] = s.byLayer[i][:0]
		if radius := l.Radius / s.radius; i > 0 && radius*s.pixels > minLayer*s.scale {
			at, away := s.local(s.t.Place(l.Centre))
			s.open[i] = away < radius && s.sees(at, radius)
		}
	}
}

func (s *sight) markDetailed(nodes int, small float64) {
	s.detailed = append(s.detailed[:0], make([]bool, nodes)...)
	for _, layer := range s.byLayer[:len(s.open)] {
		for i := range layer {
			node := layer[i].node
			n := &s.t.Nodes[node]
			layer[i].detailed = !s.crowded || n.Kind == engine.Cage ||
				(n.Reach > small && s.t.Outradius(node, s.moment.Step) > small)
			s.detailed[node] = layer[i].detailed
		}
	}
}

// findCandidates lists the nodes that the sketch does not rule out, as far off or,
// in a crowd, so small that an earlier dot stands for them.
func (s *sight) findCandidates(nodes int) {
	sketch, found := &s.t.Sketch, s.candidates[:0]
	if !s.plain {
		for i := range int32(nodes) {
			found = append(found, i)
		}
		s.candidates = found
		return
	}
	const slack = 1.001 // covers the rounding of the picture's size to float32
	x, y := sketch.At(s.origin)
	units := s.radius / sketch.Unit
	w := window{x: x, y: y}
	w.halfW = float32(slack*s.halfW*units + timeline.SketchError)
	w.halfH = float32(slack*s.halfH*units + timeline.SketchError)
	maxDetailed, _ := s.detail()
	s.memo.indexMore()
	s.candidates = s.memo.nodesIn(w, nodes, 2*maxDetailed, float32(dotSpacing*s.scale/s.pixels*units), found)
}
