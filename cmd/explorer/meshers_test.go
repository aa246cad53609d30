package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// scipyOptions are those that scipy.spatial.Delaunay gives Qhull.
const scipyOptions = "d Qt Qbb Qc Qz Q12 i "

// meshers each write a mesh of an input in some dimensions, and return the arguments that check it.
var meshers = []struct {
	name string
	dims []int
	mesh func(t *testing.T, input string) string
}{
	{"Qhull", []int{2, 3}, func(t *testing.T, input string) string {
		exits(t, 0, "clean "+input+" -o in.qhull")
		other(t, "qhull", words(scipyOptions+"TI in.qhull TO mesh.txt")...)
		return "in.qhull --mesh mesh.txt"
	}},
	{"TetGen", []int{3}, func(t *testing.T, input string) string {
		exits(t, 0, "clean "+input+" -o in.node")
		other(t, "tetgen", "in.node")
		return "in.node --mesh in.1.ele"
	}},
	{"Delaunator", []int{2}, func(t *testing.T, input string) string {
		if exec.CommandContext(t.Context(), "node", "-e", `require("delaunator")`).Run() != nil {
			t.Skip("Node.js does not find Delaunator: install it with npm, and set NODE_PATH")
		}
		exits(t, 0, "clean "+input+" -o in.json")
		other(t, "node", "-e", `const D = require("delaunator"), {triangles} = (D.default ?? D).from(require("./in.json"))
			require("fs").writeFileSync("mesh.json", JSON.stringify([...triangles]))`)
		return "in.json --mesh mesh.json"
	}},
}

// exactPoints answers tests in rational arithmetic, and shares nothing with the product.
type exactPoints [][]float64

// gaps returns those from one row to others, each followed by its squared length.
func (p exactPoints) gaps(from int, to []int) (rows [][]*big.Rat) {
	for _, row := range to {
		var gap []*big.Rat
		squared := new(big.Rat)
		for axis, x := range p[row] {
			d := new(big.Rat).SetFloat64(x)
			gap = append(gap, d.Sub(d, new(big.Rat).SetFloat64(p[from][axis])))
			squared.Add(squared, new(big.Rat).Mul(d, d))
		}
		rows = append(rows, append(gap, squared))
	}
	return rows
}

// determinant takes as many columns as there are rows.
func determinant(rows [][]*big.Rat) *big.Rat {
	last, sum := len(rows)-1, new(big.Rat)
	if last < 0 {
		return big.NewRat(1, 1)
	}
	for i, row := range rows {
		term := determinant(slices.Concat(rows[:i], rows[i+1:]))
		sum.Add(sum, term.Mul(term, row[last]).Mul(term, big.NewRat(int64(1-(last-i)%2*2), 1)))
	}
	return sum
}

// side is the orientation of some rows and one more. With a row beyond a simplex, it is the lifted one.
func (p exactPoints) side(rows []int, last int) int {
	return determinant(p.gaps(rows[0], append(slices.Clone(rows[1:]), last))).Sign()
}

func (p exactPoints) orientation(simplex []int) int {
	return p.side(simplex[:len(simplex)-1], simplex[len(simplex)-1])
}

type proof struct {
	Corners [][]int
	Facet   []int
	Point   int
}

// isTrue verifies a proof of a kind of fault.
func (p exactPoints) isTrue(kind string, c proof) bool {
	apexSide := func(element int) int {
		apex := slices.IndexFunc(c.Corners[element], func(row int) bool { return !slices.Contains(c.Facet, row) })
		return p.side(c.Facet, c.Corners[element][apex])
	}
	switch kind {
	case "zero-volume":
		return p.orientation(c.Corners[0]) == 0
	case "hole":
		return apexSide(0)*p.side(c.Facet, c.Point) < 0
	case "overlap":
		return c.Facet == nil || apexSide(0)*apexSide(1) > 0
	}
	return c.Corners == nil || p.orientation(c.Corners[0])*p.side(c.Corners[0], c.Point) < 0
}

// provedFaults returns the kinds of fault in a mesh, having verified each proof.
func provedFaults(t *testing.T, args string) (kinds []string) {
	t.Helper()
	var report struct {
		Findings []struct {
			Kind   string
			Proofs []proof
		}
	}
	var out, errOut strings.Builder
	execute(t.Context(), words("check --json "+args), &out, &errOut)
	if err := json.Unmarshal([]byte(out.String()), &report); err != nil {
		t.Fatalf("check %s: %v\n%s", args, err, &errOut)
	}
	points := exactPoints(rowsOf(t, words(args)[0]))
	for _, f := range report.Findings {
		if !slices.Contains(words(meshKinds), f.Kind) {
			continue
		}
		kinds = append(kinds, f.Kind)
		if i := slices.IndexFunc(f.Proofs, func(c proof) bool { return !points.isTrue(f.Kind, c) }); i >= 0 {
			t.Errorf("%s: the proof %+v is false", f.Kind, f.Proofs[i])
		}
	}
	return kinds
}

// On some inputs Qhull and Delaunator, whose in-sphere tests are rounded, are wrong in the last digits.
// Any alarm must then be proved. Qhull also makes flat tetrahedra wherever points are cospherical.
func TestOtherMeshersRaiseNoFalseAlarm(t *testing.T) {
	const (
		easy = "scene:lattice scene:uniform,n=500 scene:cubic,n=4 scene:uniform,n=300,d=3 " +
			"a280.tsp delaunator-ukraine.json la.poly tetgen-example.1.node bunny.off"
		delicate = "scene:circle scene:ulp scene:lattice,angle=17 scene:cubic,n=4,angle=17 la.1.node lamppost.pcd " +
			"delaunator-issue13.json delaunator-issue43.json delaunator-robustness2.json delaunator-robustness4.json"
	)
	for _, name := range words(easy + " " + delicate) {
		t.Run(name, func(t *testing.T) {
			input := name
			if !strings.HasPrefix(name, "scene:") {
				input = realFile(t, "data/"+name)
			}
			t.Chdir(t.TempDir())
			dim := len(rowsOf(t, input)[0])
			for _, mesher := range meshers {
				if !slices.Contains(mesher.dims, dim) {
					continue
				}
				t.Run(mesher.name, func(t *testing.T) {
					faults := provedFaults(t, mesher.mesh(t, input))
					if mesher.name == "Qhull" && dim == 3 {
						faults = slices.DeleteFunc(faults, func(kind string) bool { return kind == "zero-volume" })
					}
					if len(faults) > 0 && slices.Contains(words(easy), name) {
						t.Errorf("found %v", faults)
					}
				})
			}
		})
	}
}

func TestFaultsPlantedInQhullsMeshesAreFound(t *testing.T) {
	t.Chdir(t.TempDir())
	random := rand.New(rand.NewPCG(13, 4))
	for _, scene := range words("scene:uniform,n=200 scene:lattice scene:uniform,n=80,d=3") {
		meshers[0].mesh(t, scene)
		elements := strings.Split(strings.TrimSpace(read(t, "mesh.txt")), "\n")[1:]
		for range 5 {
			i := random.IntN(len(elements))
			corners := strings.Fields(elements[i])
			hasFirst := func(element string) bool { return slices.Contains(strings.Fields(element), corners[0]) }
			for kind, planted := range map[string][]string{
				"hole":           slices.Concat(elements[:i], elements[i+1:]),
				"overlap":        slices.Concat(elements, elements[i:i+1]),
				"zero-volume":    slices.Concat(elements, []string{corners[1] + " " + strings.Join(corners[1:], " ")}),
				"missing-points": slices.DeleteFunc(slices.Clone(elements), hasFirst),
			} {
				write(t, "planted.txt", strings.Join(planted, "\n"))
				if found := provedFaults(t, "in.qhull --mesh planted.txt"); !slices.Contains(found, kind) {
					t.Errorf("%s, element %d: planted %s, and found %v", scene, i+1, kind, found)
				}
			}
		}
	}
}

// provideSurvey writes a file that the manual has SciPy make, and reports whether the name is one of those.
// Qhull, which SciPy calls, stands in for it.
func provideSurvey(t *testing.T, name string) bool {
	switch name {
	case "survey.txt":
		random, text := rand.New(rand.NewPCG(1, 2)), "500000 5000000\n501000 5000000\n500000 5001000\n501000 5001000\n"
		for range 2000 {
			text += fmt.Sprintln(500500+5*random.Float64(), 5000500+5*random.Float64())
		}
		write(t, name, text)
	case "triangles.txt":
		meshers[0].mesh(t, "survey.txt")
		write(t, name, read(t, "mesh.txt"))
	case "cured.txt":
		meshers[0].mesh(t, "centred.txt")
		write(t, name, read(t, "mesh.txt"))
	default:
		return false
	}
	return true
}
