package diagnose

import (
	"fmt"
	"slices"

	"wellspaced/app/internal/mesh"
)

// A fault whose test was within delicateMargin of a tie could be the work of rounding, even to float32.
// One that is clearer than that is not explained by points being on a line or a sphere.
const delicateMargin = 1e-4

func (s *survey) finding(kind Kind) *Finding {
	if i := slices.IndexFunc(s.findings, func(f Finding) bool { return f.Kind == kind }); i >= 0 {
		return &s.findings[i]
	}
	return nil
}

func (s *survey) isInvolved(kind Kind, row int32) bool {
	return int(row) < len(s.involved[kind]) && s.involved[kind][row]
}

// explain gives each of a mesh's cases its cause, and the finding the commonest cause and its cure.
func (s *survey) explain(found *Finding) {
	counts := map[Kind]int{}
	for i := range found.Proofs {
		for _, input := range s.findings {
			if s.explains(input.Kind, found.Kind, found.Proofs[i].Proof) {
				found.Proofs[i].Cause = input.Kind
				found.Cases[i].Text += fmt.Sprintf(" Likely cause: %s.", input.Kind)
				counts[input.Kind]++
				break
			}
		}
		if cause := found.Proofs[i].Cause; counts[cause] > counts[found.Cause] {
			found.Cause = cause
		}
	}
	if found.Cause == "" {
		return
	}
	found.Text += fmt.Sprintf(" Likely cause: %s.", found.Cause)
	// Thin elements have a cure of their own, unless the points can be mended.
	if found.Kind != ZeroVolume && found.Kind != Sliver || found.Cause == Offset || found.Cause == NearDuplicates {
		found.Cure = s.finding(found.Cause).Cure
	}
}

// explains reports whether the input's finding of some kind is at the very points of a fault, and could cause it.
func (s *survey) explains(cause, fault Kind, p mesh.Proof) bool {
	rows := p.Rows()
	if fault == MissingPoints {
		rows = []int32{*p.Point}
	}
	count := 0
	for _, row := range rows {
		if s.isInvolved(cause, row) {
			count++
		}
	}
	isDelicate := p.Margin < delicateMargin && (p.Corners != nil || fault != MissingPoints)
	if fault == FilledHole || p.IsOfRepeat() { // no rounding does that
		return false
	}
	switch cause {
	case FewPoints, Tiny:
		return true
	case Flat, NearlyFlat:
		return s.finding(cause).Severity == Warning && (isDelicate || p.Corners == nil)
	case Spread:
		return count > 0 && s.finding(cause).Severity == Warning
	case Offset, NearDuplicates:
		return count > 0 && (fault != Sliver || cause != Offset)
	case Duplicates: // those that only the mesher's arithmetic makes
		return count > 0 && slices.ContainsFunc(rows, func(row int32) bool { return s.isInvolved(NearDuplicates, row) })
	case CrossingSegments, OverlappingSegments, PointNearSegment, SmallAngle:
		return count >= min(2, len(rows))
	case Collinear, NearlyCollinear:
		isUncovered := fault == MissingPoints && p.Corners == nil
		return (isDelicate && fault != NotDelaunay || isUncovered) && count >= min(3, len(rows))
	case Cospherical, NearlyCospherical: // four points on a circle are a flat tetrahedron, too
		return isDelicate && (fault == NotDelaunay || s.Mesh.Corners == 4) && count >= min(4, len(rows))
	}
	return false
}
