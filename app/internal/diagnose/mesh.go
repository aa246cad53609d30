package diagnose

import (
	"fmt"
	"slices"

	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/mesh"
)

// Below delicateSliver, in degrees, float32 may get an element's orientation wrong, so the signs are worth giving.
const delicateSliver = 1e-4

// meshWords names the parts of a mesh.
type meshWords struct {
	element, elements, facet, sphere, size, angle string
	// noise is one rounding of the greatest height in a lifted in-sphere test.
	noise float64
}

func (s *survey) meshWords() meshWords {
	m := s.Mesh
	w := meshWords{m.Noun(), m.Nouns(), m.FacetNoun(), m.SphereNoun(), "area", "an angle", s.liftNoise}
	if m.Corners == 4 {
		w.size, w.angle = "volume", "a dihedral angle"
	}
	return w
}

func (s *survey) findInMesh() {
	report, w := mesh.Inspect(s.ctx, s.Mesh), s.meshWords()
	for _, part := range []struct {
		kind     Kind
		faults   mesh.Faults
		total    string
		describe func(mesh.Proof) string
	}{
		{MissingPoints, report.Missing, fmt.Sprintf("of the %d distinct points are in no %s; for example, ",
			report.Inputs, w.element), w.missing},
		{Overlap, report.Overlaps, "pairs of " + w.elements + " overlap; for example, ", w.overlap},
		{MissingSegment, report.LostSegments, "segments are not in the mesh; the longest: ", w.lostSegment},
		{FilledHole, report.FilledHoles, "hole markers are covered; for example, ", w.filledHole},
		{Hole, report.Holes, "holes leave part of the hull bare; the deepest: ", w.hole},
		{ZeroVolume, report.Flat, w.elements + " are exactly flat; for example, ", w.flat},
		{NotDelaunay, report.NotDelaunay, w.facet + "s are not Delaunay; the worst: ", w.notDelaunay},
		{Sliver, report.Slivers, fmt.Sprintf("%s are within %g° of flat; the worst: ",
			w.elements, mesh.SliverAngle), w.sliver},
	} {
		found := s.reportFaults(part.kind, part.faults, part.total, part.describe)
		if found == nil {
			continue
		}
		// Any scattered points leave slivers along their hull, and the more points, the thinner.
		if part.kind == Sliver && found.Proofs[0].Size < mesh.SliverAngle/float64(s.Mesh.Len()) {
			found.Severity = Warning
		}
		s.explain(found)
	}
}

// name gives the number and the points of one of a proof's elements.
func (w meshWords) name(p mesh.Proof, i int) string {
	return fmt.Sprintf("%s %d (points %s)", w.element, p.Elements[i]+1, names(p.Corners[i]))
}

func (w meshWords) missing(p mesh.Proof) string {
	if p.Ball == nil {
		return fmt.Sprintf("Point %d is unused, and no %s covers it.", *p.Point+1, w.element)
	}
	return fmt.Sprintf("Point %d is unused, though it is %.2g inside the %s of %s.%s",
		*p.Point+1, p.Size, w.sphere, w.name(p, 0), w.insides(p))
}

func (w meshWords) overlap(p mesh.Proof) string {
	both := upperFirst(w.name(p, 0)) + " and " + w.name(p, 1)
	switch {
	case p.IsOfRepeat():
		return fmt.Sprintf("%s is listed twice: %s %d has the same points.",
			upperFirst(w.name(p, 0)), w.element, p.Elements[1]+1)
	case p.Facet == nil:
		return both + " cover some of the same " + w.size + "."
	case len(p.Elements) > 2:
		both += fmt.Sprintf(" are on the same side of the %s at points %s, which %s %d has too",
			w.facet, names(p.Facet), w.element, p.Elements[2]+1)
	default:
		both += fmt.Sprintf(" fold over their %s at points %s", w.facet, names(p.Facet))
	}
	return fmt.Sprintf("%s: point %d is %.2g to that side.%s", both, *p.Point+1, p.Size, sides(p.Signs))
}

func (w meshWords) lostSegment(p mesh.Proof) string {
	text := "Segment " + mesh.SegmentName(p.Segments[0]) + " is no edge of the mesh, whole or in pieces"
	if p.Facet == nil {
		return text + "."
	}
	return fmt.Sprintf("%s: the edge %s of triangle %d crosses it.", text, edgeName(p.Facet), p.Elements[0]+1)
}

func edgeName(ends []int32) string { return mesh.SegmentName([2]int32(ends)) }

func (w meshWords) filledHole(p mesh.Proof) string {
	return fmt.Sprintf("Hole marker %d is covered by %s.", *p.Marker+1, w.name(p, 0))
}

func (w meshWords) hole(p mesh.Proof) string {
	if p.Bare != nil {
		return fmt.Sprintf("Point %d falls %.2g short of the line from point %d to point %d, "+
			"and nothing covers the thin triangle of the three.%s",
			p.Bare[1]+1, p.Size, p.Bare[0]+1, p.Bare[2]+1, sides(p.Signs))
	}
	return fmt.Sprintf("Nothing lies across the %s at points %s of %s %d, though point %d is %.2g beyond it.%s",
		w.facet, names(p.Facet), w.element, p.Elements[0]+1, *p.Point+1, p.Size, sides(p.Signs))
}

func (w meshWords) flat(p mesh.Proof) string {
	return fmt.Sprintf("%s has no %s.%s", upperFirst(w.name(p, 0)), w.size, sides(p.Signs))
}

func (w meshWords) sliver(p mesh.Proof) string {
	text := fmt.Sprintf("%s has %s %.2g° from flat.", upperFirst(w.name(p, 0)), w.angle, p.Size)
	if p.Size < delicateSliver {
		text += sides(p.Signs)
	}
	return text
}

func (w meshWords) notDelaunay(p mesh.Proof) string {
	mend := fmt.Sprintf("across its %s at points %s", w.facet, names(p.Facet))
	if flip := p.Flip(); flip != nil {
		mend = fmt.Sprintf("so the edge %s should flip to %s", edgeName(p.Facet), edgeName(flip))
	}
	return fmt.Sprintf("Point %d is %.2g inside the %s of %s, %s.%s",
		*p.Point+1, p.Size, w.sphere, w.name(p, 0), mend, w.insides(p))
}

// sides is a sentence on the answers to an orientation test, if there was one.
func sides(signs *exact.Signs) string {
	if signs == nil {
		return ""
	}
	return " The orientation is " + answers(*signs, [3]string{"negative", "zero", "positive"})
}

// insides gives the answers to an in-sphere test. A mesher can have the right sign and still not trust it.
func (w meshWords) insides(p mesh.Proof) string {
	text := fmt.Sprintf(" The in-%s test says %s", w.sphere, answers(*p.Signs, [3]string{"outside", "a tie", "inside"}))
	isRight := p.Signs.Float64 == p.Signs.Exact && *p.Signs.Lifted == p.Signs.Exact
	if roundings := p.Power / w.noise; isRight && roundings < liftMargin {
		text += fmt.Sprintf(" Once lifted, its margin is only %.3g times the rounding, which Qhull may take for a tie.",
			roundings)
	}
	return text
}

// answers ends a sentence with the exact answer, and then any others, given the word for each sign.
func answers(signs exact.Signs, words [3]string) string {
	var givers [3][]string
	give := func(sign int, arithmetic string) { givers[sign+1] = append(givers[sign+1], arithmetic) }
	give(signs.Exact, "exact arithmetic")
	give(signs.Float64, "float64")
	if signs.Lifted != nil && *signs.Lifted != signs.Float64 {
		give(*signs.Lifted, "lifted float64")
	}
	give(signs.Float32, "float32")
	var wrong []string
	for i, word := range words {
		if i != signs.Exact+1 && givers[i] != nil {
			wrong = append(wrong, word+" in "+series(givers[i]))
		}
	}
	right := words[signs.Exact+1] + " in " + series(givers[signs.Exact+1])
	if wrong == nil {
		return right + " alike."
	}
	return right + ", but " + series(wrong) + "."
}

// Verdict sums up a mesh in a sentence, given the findings about it.
func Verdict(m *mesh.Mesh, findings []Finding) string {
	has := func(kinds ...Kind) bool {
		return slices.ContainsFunc(findings, func(f Finding) bool { return slices.Contains(kinds, f.Kind) })
	}
	const constrained = "a mesh that uses every point, has every segment, " +
		"and is exactly Delaunay where no segment is in the way"
	verdict := "an exact Delaunay mesh that uses every point"
	switch {
	case m.IsSurface():
		verdict = "a surface in 3D, so only the shapes of its triangles are judged"
	case has(MissingPoints, Overlap):
		verdict = "not a valid mesh of these points"
	case has(MissingSegment, FilledHole, Hole, ZeroVolume, NotDelaunay):
		verdict = "a mesh that uses every point and covers nothing twice, but has flaws"
	case len(m.Segments) > 0 && !mesh.IsPlanar(m.Points):
		verdict += ". Its segments were not checked"
	case len(m.Segments) > 0 && m.HasMarkers():
		verdict = constrained + ". It covers no hole marker, and each bare region that it encloses has one"
	case len(m.Segments) > 0:
		verdict = constrained + ". With no hole markers to go by, which regions should be bare was not checked"
	}
	return fmt.Sprintf("%s: %s.", m.Size(), verdict)
}
