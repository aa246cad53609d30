package scenes

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"wellspaced/engine"
	"wellspaced/scenes/internal/read"
)

// Scene describes a generated point set.
type Scene struct {
	Name     string `json:"name"`
	About    string `json:"about"`
	Defaults string `json:"defaults"` // its parameters, as they are written after its name
	// Moment names the step that it is there to show, as a lesson would.
	Moment string `json:"moment"`
}

type recipe struct {
	Scene
	options engine.Options
	minDim  int
	build   func(g *generator)
}

var catalogue = []recipe{
	{Scene{"tour", "A curve, a cluster and a close pair: a little of everything", "n=34,seed=3", "first new_layer"}, engine.Options{}, 2, tour},
	{Scene{"uniform", "Random points in a cube, in any dimension", "n=300,d=2,seed=1", "first steiner_insert"}, engine.Options{}, 1, uniform},
	{Scene{"pair", "A near pair makes a long, thin cell, and one Steiner point after another mends it", "gap=7", "first steiner_insert"}, engine.Options{}, 2, pair},
	{Scene{"walk", "In file order, the walk to each point crosses many cells", "n=60,d=2,seed=2", "longest walk"}, engine.Options{InputOrder: true}, 1, uniform},
	{Scene{"snap", "At τ = 2.5 an input lands in a Steiner point's cell and takes its place", "n=16,d=2,seed=4", "first snap"}, engine.Options{Tau: 2.5}, 1, uniform},
	{Scene{"nested", "Clusters inside clusters become layers, whatever the gap between scales", "n=9,d=2,depth=4,gap=1000,seed=1", "last new_layer"}, engine.Options{}, 1, nested},
	{Scene{"ellipsoid", "The paper's own solver finds each far corner", "n=10,d=2,seed=5", "first steiner_insert"}, engine.Options{Solver: engine.Ellipsoid}, 1, uniform},
	{Scene{"prune", "New points shrink the cells around them, and old edges go", "n=30,d=2,seed=6", "12th edge_prune"}, engine.Options{}, 1, uniform},
	{Scene{"spiral", "Spacing that shrinks steadily needs no layers", "n=90,turns=4", "last steiner_insert"}, engine.Options{}, 2, spiral},
	{Scene{"lattice", "Ties everywhere: four cells meet at each corner", "n=9,d=2,angle=0", "last insert"}, engine.Options{}, 1, lattice},
	{Scene{"circle", "Every cell reaches the centre until Steiner points fill the disc", "n=48", "first steiner_insert"}, engine.Options{}, 2, circle},
	{Scene{"line", "Collinear points have no triangulation, but refine like any others", "n=24,d=2", "first steiner_insert"}, engine.Options{}, 1, line},
	{Scene{"cage", "At τ = 2.7 refinement reaches the cage, which splits to hold it", "n=7,d=2,seed=2", "first cage_split"}, engine.Options{Tau: 2.7}, 1, uniform},
	{Scene{"geometric", "The points (1, 2^-i): thirty orders of magnitude, and no float64 between them in x", "n=100", "last insert"}, engine.Options{}, 2, geometric},
	{Scene{"ulp", "Pairs one ulp apart, each in a layer of its own", "n=8,d=2,seed=1", "first new_layer"}, engine.Options{}, 1, ulpPairs},
	{Scene{"skew-lines", "Two skew lines: a quadratic Delaunay graph becomes a linear one", "n=400", "last steiner_insert"}, engine.Options{}, 3, skewLines},
	{Scene{"sphere", "Cospherical points in space", "n=150,d=3,seed=1", "first steiner_insert"}, engine.Options{}, 2, sphere},
	{Scene{"cubic", "A cubic lattice: eight cells meet at each corner", "n=5,d=3,angle=0", "last insert"}, engine.Options{}, 1, lattice},
	{Scene{"knot", "A trefoil knot", "n=160", "last steiner_insert"}, engine.Options{}, 3, knot},
	{Scene{"nested-3d", "Layers in space, as cages inside cages", "n=10,d=3,depth=3,gap=200,seed=1", "last new_layer"}, engine.Options{}, 1, nested},
	{Scene{"coplanar", "A flat sheet in space gains Steiner points above and below", "n=80,d=3,seed=1", "last steiner_insert"}, engine.Options{}, 3, coplanar},
	{Scene{"blobs", "Three clusters in four dimensions, seen in slices", "n=60,d=4,seed=1", "last steiner_insert"}, engine.Options{}, 1, blobs},
}

var overlays = map[string][]string{"skew-lines": {"delaunay"}, "prune": {"extra"}}

// List returns the scenes.
func List() []Scene {
	var out []Scene
	for _, r := range catalogue {
		out = append(out, r.Scene)
	}
	return out
}

func findScene(name string) (recipe, bool) {
	i := slices.IndexFunc(catalogue, func(r recipe) bool { return r.Name == name })
	return catalogue[max(i, 0)], i >= 0
}

// ranges bounds each parameter, and says whether it is a whole number.
var ranges = map[string]struct {
	low, high float64
	whole     bool
}{
	"n": {1, read.MaxPoints, true}, "d": {1, engine.MaxDim, true}, "seed": {0, 1 << 53, true},
	"depth": {1, 1000, true}, "gap": {2, 1e30, false}, "turns": {0, 100, false}, "angle": {-360, 360, false},
}

// maxGenerated bounds the coordinates of a scene.
const maxGenerated = 200_000_000

func generate(spec string, o Options) (*Input, error) {
	name, given, _ := strings.Cut(spec, ",")
	r, exists := findScene(name)
	if !exists {
		return nil, fmt.Errorf("no scene is called %q; `explorer scenes` lists them", name)
	}
	if len(o.Columns) > 0 {
		return nil, fmt.Errorf("--columns is for files, and %s%s is generated", Prefix, name)
	}
	values, err := r.parameters(given)
	if err != nil {
		return nil, fmt.Errorf("%s%s: %w", Prefix, name, err)
	}
	g := &generator{values: values, n: int(values["n"]), Rand: rand.New(rand.NewPCG(uint64(values["seed"]), 0x77656c6c))}
	g.Dim = max(r.minDim, int(values["d"]))
	size := float64(g.n) * max(1, values["depth"])
	if _, isLattice := values["angle"]; isLattice {
		size = math.Pow(size, float64(g.Dim))
	}
	if size > read.MaxPoints || size*float64(g.Dim) > maxGenerated {
		return nil, fmt.Errorf("%s%s: %.3g points in %d dimensions are too many", Prefix, name, size, g.Dim)
	}
	r.build(g)
	in := &Input{Name: Prefix + spec, Points: g.Points, Options: r.options, Columns: AxisNames(g.Dim)}
	if in.Show = overlays[name]; o.Standardize {
		in.standardize()
	}
	return in, nil
}

// AxisNames returns x, y and z, or x1, x2 and so on above three dimensions.
func AxisNames(dim int) (names []string) {
	for axis := range dim {
		if names = append(names, fmt.Sprint("x", axis+1)); dim <= 3 {
			names[axis] = "xyz"[axis : axis+1]
		}
	}
	return names
}

func (r recipe) parameters(given string) (map[string]float64, error) {
	values := map[string]float64{}
	for pass, list := range []string{r.Defaults, given} {
		for pair := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ',' }) {
			key, text, _ := strings.Cut(pair, "=")
			if _, known := values[key]; pass > 0 && !known && key != "seed" {
				return nil, fmt.Errorf("it has no parameter %q, only %s", key, strings.Join(slices.Sorted(maps.Keys(values)), ", "))
			}
			limits := ranges[key]
			if key == "d" {
				limits.low = float64(r.minDim)
			}
			x, err := strconv.ParseFloat(text, 64)
			if err != nil || !(x >= limits.low && x <= limits.high) || (limits.whole && x != math.Trunc(x)) {
				kind := map[bool]string{true: "a whole number", false: "a number"}[limits.whole]
				return nil, fmt.Errorf("%s=%q must be %s from %g to %g", key, text, kind, limits.low, limits.high)
			}
			values[key] = x
		}
	}
	return values, nil
}
