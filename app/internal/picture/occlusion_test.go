package picture

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/render"
)

// caster casts rays at the cells that a picture should hold. It knows only where
// the vertices are: no graph, no corners and no order.
type caster struct {
	*Picture
	sites   []vec // by node, in the upright frame
	away2   []float64
	byLayer [][]int32
	solid   []int32
}

func newCaster(p *Picture) *caster {
	c := &caster{Picture: p, byLayer: make([][]int32, len(p.t.Layers))}
	still, step := p.upright(), p.moment.Step
	isOpen := func(layer int32) bool { return layer == 0 || p.t.Layers[layer].Radius >= p.smallestOpen() }
	for node := range int32(p.t.NodesAt(step)) {
		n := &p.t.Nodes[node]
		at, away := still.local(p.t.Place(node))
		c.sites, c.away2 = append(c.sites, at), append(c.away2, away*away)
		if !n.Alive(step) {
			continue
		}
		c.byLayer[n.Layer] = append(c.byLayer[n.Layer], node)
		isHeld := func(layer int32) bool {
			return p.t.Layers[layer].Shared == node && int(p.t.Layers[layer].Born) <= step && isOpen(layer)
		}
		isChosen := n.Kind == engine.Input || (n.Kind == engine.Steiner && p.v.Style.Cells != view.InputCells)
		isHollow := slices.ContainsFunc(p.t.Layers[n.Layer].Children, isHeld)
		if isChosen && isOpen(n.Layer) && !isHollow && p.space.cut.height(at) <= onPlane {
			c.solid = append(c.solid, node)
		}
	}
	return c
}

// cast returns the first cell on a pixel's ray, and the z at which the ray enters it.
func (c *caster) cast(pixel render.Point) (first int32, z float64) {
	near, far := c.under(pixel, 3.5), c.under(pixel, -3.5)
	from, way := c.unturn(near[0], near[1], near[2]), c.unturn(far[0]-near[0], far[1]-near[1], far[2]-near[2])
	first, nearest := timeline.None, math.Inf(1)
	for _, node := range c.solid {
		enter, leave := 0.0, 1.0
		keep := func(normal vec, level float64) {
			switch room, speed := level-normal.dot(from), normal.dot(way); {
			case speed > 0:
				leave = min(leave, room/speed)
			case speed < 0:
				enter = max(enter, room/speed)
			case room < 0:
				leave = 0
			}
		}
		region := cubeAround(vec{}, cameraBox)
		site := c.sites[node]
		layer := c.t.Nodes[node].Layer
		if layer == 0 {
			region = c.space.block.region
		}
		for axis, normal := range [3]vec{{1}, {0, 1}, {0, 0, 1}} {
			keep(normal, region.high[axis])
			keep(normal.times(-1), -region.low[axis])
			if cut := c.space.cut; cut.sign != 0 && cut.axis == axis {
				keep(normal.times(cut.sign), cut.sign*cut.at)
			}
		}
		for _, other := range c.byLayer[layer] {
			normal := c.sites[other].plus(-1, site)
			if other != node && enter < leave {
				level := (normal.dot(normal) + c.away2[other] - c.away2[node]) / 2
				keep(normal, normal.dot(site)+(1-c.v.Style.Shrink)*level)
			}
		}
		if enter < leave && enter < nearest {
			first, nearest = node, enter
		}
	}
	return first, near[2] + nearest*(far[2]-near[2])
}

// topmost is a painter that keeps the last polygon over each of some pixels.
type topmost struct {
	render.Painter
	pixels []render.Point
	found  [][]render.Point
}

func (*topmost) Clip(image.Rectangle)              {}
func (*topmost) Shape(render.Shape, render.Colour) {}

func (p *topmost) Polygon(flat []float32, _ render.Colour) {
	var corners []render.Point
	for pair := range slices.Chunk(flat, 2) {
		corners = append(corners, render.Point{X: float64(pair[0]), Y: float64(pair[1])})
	}
	bounds := boundsOf(corners)
	for i, pixel := range p.pixels {
		if bounds.Contains(pixel) && math.Abs(areaOf(corners)) > 0.01 && inside(corners, pixel) {
			p.found[i] = corners
		}
	}
}

// inside counts crossings, which corners that coincide do not upset.
func inside(corners []render.Point, at render.Point) (is bool) {
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		if (a.Y > at.Y) != (b.Y > at.Y) && at.X < a.X+(at.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			is = !is
		}
	}
	return is
}

// solidViews visits pictures of blocks from all sides, with each kind of cut and of cells.
func solidViews(t *testing.T, rounds int, visit func(p *Picture, list *render.List, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"uniform,n=40,d=3", "nested-3d", "cubic,n=3", "blobs,n=12"} {
		run := fixture.Timeline(t, name, engine.Options{})
		for round := range rounds {
			v := finished(run)
			v.Style.Shown, v.Style.Slice.Axes = view.Parts{view.CellFills}, []int{0, 1, 2}
			v.Camera = v.Camera.FitLayer(run, int32(round%len(run.Layers)))
			v.Camera.Yaw, v.Camera.Pitch = 360*random.Float64(), 170*random.Float64()-85
			v.Camera.Ortho = round%5 == 4
			v.Camera.Radius *= []float64{1, 0.3, 1, 3}[random.IntN(4)]
			v.Style.Solid, v.Style.CutAxis, v.Style.CutAt = true, round%4, 0.4*random.Float64()-0.2
			v.Style.Cells = []view.Cells{view.FocusCells, view.AllCells, view.InputCells}[random.IntN(3)]
			if round%3 == 2 && run.Input.Dim == 3 {
				v.Style.Shrink = 0.4 * random.Float64()
			}
			p, list := draw(run, v)
			t.Logf("%s, round %d", name, round)
			visit(p, list, random)
		}
	}
}

func centralPixel(random *rand.Rand) render.Point {
	return render.Point{X: float64(150+random.IntN(340)) + 0.5, Y: float64(70+random.IntN(340)) + 0.5}
}

func TestTheCellOnTopIsTheOneARayMeetsFirst(t *testing.T) {
	hits, inner := 0, 0
	solidViews(t, 12, func(p *Picture, list *render.List, random *rand.Rand) {
		painter := topmost{found: make([][]render.Point, 120)}
		for range painter.found {
			painter.pixels = append(painter.pixels, centralPixel(random))
		}
		list.Paint(&painter)
		rays := newCaster(p)
		for i, pixel := range painter.pixels {
			want, z := rays.cast(pixel)
			if got := p.CellAt(pixel); got != want || (want == timeline.None) != (painter.found[i] == nil) {
				t.Fatalf("pixel %v shows cell %d, and its ray meets %d", pixel, got, want)
			}
			if want == timeline.None {
				continue
			}
			// The polygon that was painted last must be that cell's face, or as much of it as is near the picture.
			top := p.facetAt(pixel, math.Inf(-1), isAny)
			painted := boundsOf(painter.found[i]).Intersect(testArea)
			if gap := distance(painted.Centre(), top.bounds.Intersect(testArea).Centre()); gap > 0.01 &&
				painted == boundsOf(painter.found[i]) {
				t.Fatalf("another polygon is painted over cell %d at %v", want, pixel)
			}
			if got := p.zOf(top.closeness.at(pixel)); math.Abs(got-z) > 1e-7 {
				t.Fatalf("pixel %v is at z = %g, and its ray ends at %g", pixel, got, z)
			}
			hits++
			inner += min(1, int(p.t.Nodes[want].Layer))
		}
	})
	if hits < 2000 || inner < 100 {
		t.Errorf("only %d rays met a cell, %d of them in an inner layer", hits, inner)
	}
}

func TestThePenKnowsWhatCellsHide(t *testing.T) {
	counts := map[bool]int{}
	solidViews(t, 4, func(p *Picture, _ *render.List, random *rand.Rand) {
		rays := newCaster(p)
		somewhere := func() vec { return p.under(centralPixel(random), 2*random.Float64()-1) }
		check := func(what string, pixel render.Point, plane slope, got bool) {
			node, z := rays.cast(pixel)
			want := node != timeline.None && z > p.zOf(plane.at(pixel))
			// Facets that show in no pixel's centre are dropped, so only a block with no gaps is exact between them.
			if got != want && !p.space.culls {
				t.Fatalf("%s at %v: hidden is %v, and the ray caster says %v", what, pixel, got, want)
			}
			counts[want]++
		}
		for range 4 {
			a, b, c := somewhere(), somewhere(), somewhere()
			plane := p.slopeOf(normalOf([]vec{a, b, c}), a)
			check("a point", p.screen(a), plane, p.isHidden(a))
			p.trace(a, b, func(from, to render.Point, isHidden bool) {
				for share := 0.02; share < 1 && distance(from, to) > 1; share += 0.24 {
					check("a line", between(from, to, share), plane, isHidden)
				}
			})
			corners := slices.Clone(p.polygonPoints([]vec{a, b, c}))
			var parts [][]render.Point
			p.scene.eachVisible(corners, plane, p.hiding(boundsOf(corners)), func(part []render.Point) {
				parts = append(parts, part)
			})
			for range 15 {
				pixel := between(between(corners[0], corners[1], random.Float64()), corners[2], random.Float64())
				shows := slices.ContainsFunc(parts, func(part []render.Point) bool { return inside(part, pixel) })
				check("a triangle", pixel, plane, !shows)
			}
		}
	})
	if counts[true] < 200 || counts[false] < 200 {
		t.Errorf("%d probes were hidden, and %d were not", counts[true], counts[false])
	}
}
