package diagnose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Case names one case of a finding. The zero value names none.
type Case struct {
	Kind  Kind
	Index int // from 0
}

// ParseCase reads a kind, perhaps with the number of a case from 1, as in "overlap:2". Empty text names none.
func ParseCase(text string) (Case, error) {
	name, number, isNumbered := strings.Cut(text, ":")
	c := Case{Kind: Kind(name)}
	if text != "" && !slices.Contains(Kinds, c.Kind) {
		return c, fmt.Errorf("%q is none of %s", name, listKinds(Kinds))
	}
	if isNumbered {
		n, err := strconv.Atoi(number)
		if err != nil || n < 1 {
			return c, fmt.Errorf("%q is no case: they count from 1", number)
		}
		c.Index = n - 1
	}
	return c, nil
}

func listKinds(kinds []Kind) string {
	var names []string
	for _, kind := range kinds {
		names = append(names, string(kind))
	}
	return strings.Join(names, ", ")
}

// IsOfRun reports whether a finding of this kind has to wait for the refinement.
func (k Kind) IsOfRun() bool { return k == Layers || k == Costly }

// Among returns the mark of a case, with its proof if it has one.
func (c Case) Among(findings []Finding) (*view.Mark, error) {
	var kinds []Kind
	for _, f := range findings {
		kinds = append(kinds, f.Kind)
		if f.Kind != c.Kind {
			continue
		}
		if c.Index >= len(f.Cases) {
			return nil, fmt.Errorf("the cases of %s that are kept count from 1 to %d", c.Kind, len(f.Cases))
		}
		mark := f.Cases[c.Index]
		if f.Proofs != nil {
			mark.Proof = &f.Proofs[c.Index].Proof
		}
		return &mark, nil
	}
	return nil, fmt.Errorf("there is no finding of %s, only of %s", c.Kind, listKinds(kinds))
}

// IsSeenOnExhibit reports whether a case is shown on the user's mesh or segments, and not on the run.
func (k Kind) IsSeenOnExhibit(style view.Style) bool {
	isMeshShown := style.Exhibit.HasElements() && style.Shown.Has(view.Mesh)
	return k.IsOfMesh() || slices.Contains(SegmentKinds, k) || isMeshShown && !k.IsOfRun()
}

// Step returns the step at which to show a mark of this kind: the one that completes it.
func (k Kind) Step(t *timeline.Timeline, style view.Style, mark *view.Mark) (step int) {
	if k.IsSeenOnExhibit(style) {
		return 0
	}
	if slices.Contains([]Kind{Costly, Offset, Units, Tiny, Flat, NearlyFlat, OneColumn}, k) {
		return t.Len()
	}
	for _, row := range mark.Rows {
		if placed := t.Placed[row]; placed != timeline.Never {
			step = max(step, int(placed))
		}
	}
	return t.Stop(timeline.ByInput, t.Units(timeline.ByInput, step)+1)
}

// faultRanks gives each kind that is marked on a mesh its colour.
var faultRanks = map[Kind]int{Overlap: 0, NotDelaunay: 1, Hole: 2, ZeroVolume: 3, MissingSegment: 4, FilledHole: 5}

// Judged returns an exhibit with what the findings say of its mesh.
func Judged(e *view.Exhibit, findings []Finding) *view.Exhibit {
	if !e.HasElements() {
		return e
	}
	judged := *e
	judged.Verdict, judged.Faults = Verdict(e.Mesh, findings), nil
	var counts []string
	for _, f := range findings {
		if f.Kind.IsOfMesh() && f.Severity != Note {
			counts = append(counts, fmt.Sprintf("%s (%d)", f.Kind, f.Count))
		}
		if len(f.places) > 0 && f.Severity != Note {
			judged.Faults = append(judged.Faults, view.Fault{Label: string(f.Kind), Rank: faultRanks[f.Kind], Rows: f.places})
		}
	}
	if counts != nil {
		judged.Verdict += " Findings: " + series(counts) + "."
	}
	return &judged
}
