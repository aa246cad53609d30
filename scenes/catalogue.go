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

// recipe is a scene with the means to make it.
type recipe struct {
	Scene
	options engine.Options
	show    []string // the overlays that it needs
	minDim  int
	build   func(g *generator)
}

var catalogue = []recipe{
	{
		Scene: Scene{
			Name: "tour", Defaults: "n=34,seed=3", Moment: "first new_layer",
			About: "A curve, a cluster and a close pair: a little of everything",
		},
		minDim: 2, build: tour,
	},
	{
		Scene: Scene{
			Name: "uniform", Defaults: "n=300,d=2,seed=1", Moment: "first steiner_insert",
			About: "Random points in a cube, in any dimension",
		},
		minDim: 1, build: uniform,
	},
	{
		Scene: Scene{
			Name: "pair", Defaults: "gap=7", Moment: "first steiner_insert",
			About: "A near pair makes a long, thin cell, and one Steiner point after another mends it",
		},
		minDim: 2, build: pair,
	},
	{
		Scene: Scene{
			Name: "walk", Defaults: "n=60,d=2,seed=2", Moment: "longest walk",
			About: "In file order, the walk to each point crosses many cells",
		},
		minDim: 1, build: uniform, options: engine.Options{InputOrder: true},
	},
	{
		Scene: Scene{
			Name: "snap", Defaults: "n=16,d=2,seed=4", Moment: "first snap",
			About: "At τ = 2.5 an input lands in a Steiner point's cell and takes its place",
		},
		minDim: 1, build: uniform, options: engine.Options{Tau: 2.5},
	},
	{
		Scene: Scene{
			Name: "nested", Defaults: "n=9,d=2,depth=4,gap=1000,seed=1", Moment: "last new_layer",
			About: "Clusters inside clusters become layers, whatever the gap between scales",
		},
		minDim: 1, build: nested,
	},
	{
		Scene: Scene{
			Name: "ellipsoid", Defaults: "n=10,d=2,seed=5", Moment: "first steiner_insert",
			About: "The paper's own solver finds each far corner",
		},
		minDim: 1, build: uniform, options: engine.Options{Solver: engine.Ellipsoid},
	},
	{
		Scene: Scene{
			Name: "prune", Defaults: "n=30,d=2,seed=6", Moment: "12th edge_prune",
			About: "New points shrink the cells around them, and old edges go",
		},
		minDim: 1, build: uniform, show: []string{"extra"},
	},
	{
		Scene: Scene{
			Name: "spiral", Defaults: "n=90,turns=4", Moment: "last steiner_insert",
			About: "Spacing that shrinks steadily needs no layers",
		},
		minDim: 2, build: spiral,
	},
	{
		Scene: Scene{
			Name: "lattice", Defaults: "n=9,d=2,angle=0", Moment: "last insert",
			About: "Ties everywhere: four cells meet at each corner",
		},
		minDim: 1, build: lattice,
	},
	{
		Scene: Scene{
			Name: "circle", Defaults: "n=48", Moment: "first steiner_insert",
			About: "Every cell reaches the centre until Steiner points fill the disc",
		},
		minDim: 2, build: circle,
	},
	{
		Scene: Scene{
			Name: "line", Defaults: "n=24,d=2", Moment: "first steiner_insert",
			About: "Collinear points have no triangulation, but refine like any others",
		},
		minDim: 1, build: line,
	},
	{
		Scene: Scene{
			Name: "cage", Defaults: "n=7,d=2,seed=2", Moment: "first cage_split",
			About: "At τ = 2.7 refinement reaches the cage, which splits to hold it",
		},
		minDim: 1, build: uniform, options: engine.Options{Tau: 2.7},
	},
	{
		Scene: Scene{
			Name: "geometric", Defaults: "n=100", Moment: "last insert",
			About: "The points (1, 2^-i): thirty orders of magnitude, and no float64 between them in x",
		},
		minDim: 2, build: geometric,
	},
	{
		Scene: Scene{
			Name: "ulp", Defaults: "n=8,d=2,seed=1", Moment: "first new_layer",
			About: "Pairs one ulp apart, each in a layer of its own",
		},
		minDim: 1, build: ulpPairs,
	},
	{
		Scene: Scene{
			Name: "skew-lines", Defaults: "n=400", Moment: "last steiner_insert",
			About: "Two skew lines: a quadratic Delaunay graph becomes a linear one",
		},
		minDim: 3, build: skewLines, show: []string{"delaunay"},
	},
	{
		Scene: Scene{
			Name: "sphere", Defaults: "n=150,d=3,seed=1", Moment: "first steiner_insert",
			About: "Cospherical points in space",
		},
		minDim: 2, build: sphere,
	},
	{
		Scene: Scene{
			Name: "cubic", Defaults: "n=5,d=3,angle=0", Moment: "last insert",
			About: "A cubic lattice: eight cells meet at each corner",
		},
		minDim: 1, build: lattice,
	},
	{
		Scene: Scene{
			Name: "knot", Defaults: "n=160", Moment: "last steiner_insert",
			About: "A trefoil knot",
		},
		minDim: 3, build: knot,
	},
	{
		Scene: Scene{
			Name: "nested-3d", Defaults: "n=10,d=3,depth=3,gap=200,seed=1", Moment: "last new_layer",
			About: "Layers in space, as cages inside cages",
		},
		minDim: 1, build: nested,
	},
	{
		Scene: Scene{
			Name: "coplanar", Defaults: "n=80,d=3,seed=1", Moment: "last steiner_insert",
			About: "A flat sheet in space gains Steiner points above and below",
		},
		minDim: 3, build: coplanar,
	},
	{
		Scene: Scene{
			Name: "blobs", Defaults: "n=60,d=4,seed=1", Moment: "last steiner_insert",
			About: "Three clusters in four dimensions, seen in slices",
		},
		minDim: 1, build: blobs,
	},
}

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

// randomStream is the fixed half of every seed.
const randomStream = 0x77656c6c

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
	random := rand.New(rand.NewPCG(uint64(values["seed"]), randomStream))
	g := &generator{values: values, n: int(values["n"]), Rand: random}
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
	in.Show = slices.Clone(r.show)
	if o.Standardize {
		in.standardize()
	}
	return in, nil
}

// AxisNames returns x, y and z, or x1, x2 and so on above three dimensions.
func AxisNames(dim int) (names []string) {
	for axis := range dim {
		if dim <= 3 {
			names = append(names, "xyz"[axis:axis+1])
		} else {
			names = append(names, fmt.Sprint("x", axis+1))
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
				keys := slices.Sorted(maps.Keys(values))
				return nil, fmt.Errorf("it has no parameter %q, only %s", key, strings.Join(keys, ", "))
			}
			limits := ranges[key]
			if key == "d" {
				limits.low = float64(r.minDim)
			}
			x, err := strconv.ParseFloat(text, 64)
			if err != nil || !(x >= limits.low && x <= limits.high) || (limits.whole && x != math.Trunc(x)) {
				kind := "a number"
				if limits.whole {
					kind = "a whole number"
				}
				return nil, fmt.Errorf("%s=%q must be %s from %g to %g", key, text, kind, limits.low, limits.high)
			}
			values[key] = x
		}
	}
	return values, nil
}
