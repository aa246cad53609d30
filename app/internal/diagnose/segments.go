package diagnose

import (
	"fmt"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/view"
)

func (s *survey) findInSegments() {
	if len(s.Input.Segments) == 0 {
		return
	}
	report := mesh.InspectSegments(s.ctx, s.points, s.Input.Segments, s.rounding)
	total := "pairs of segments cross; the widest: "
	s.reportFaults(CrossingSegments, report.Crossing, total, func(p mesh.Proof) string {
		return fmt.Sprintf("Segments %s and %s cross, and point %d is %.2g past the first.%s",
			mesh.SegmentName(p.Segments[0]), mesh.SegmentName(p.Segments[1]), *p.Point+1, p.Size, sides(p.Signs))
	})
	total = "pairs of segments overlap; the longest: "
	s.reportFaults(OverlappingSegments, report.Overlapping, total, func(p mesh.Proof) string {
		a, b := mesh.SegmentName(p.Segments[0]), mesh.SegmentName(p.Segments[1])
		if a == b {
			return fmt.Sprintf("Segment %s is given twice.", a)
		}
		return fmt.Sprintf("Segments %s and %s share a length of %.3g.", a, b, p.Size)
	})
	total = "points are on or near a segment; the nearest: "
	s.reportFaults(PointNearSegment, report.NearPoints, total, func(p mesh.Proof) string {
		where := fmt.Sprintf("only %.2g from", p.Size)
		if p.Signs.Exact == 0 {
			where = "exactly on"
		}
		return fmt.Sprintf("Point %d is %s segment %s, between its ends.%s",
			*p.Point+1, where, mesh.SegmentName(p.Segments[0]), sides(p.Signs))
	})
	total = fmt.Sprintf("angles between segments are under %g°; the smallest: ", mesh.SmallAngle)
	s.reportFaults(SmallAngle, report.SmallAngles, total, func(p mesh.Proof) string {
		a, b := mesh.SegmentName(p.Segments[0]), mesh.SegmentName(p.Segments[1])
		return fmt.Sprintf("Segments %s and %s meet at %.3g°.", a, b, p.Size)
	})
}

// reportFaults folds proofs into a finding, if there are any. The total follows their count.
func (s *survey) reportFaults(kind Kind, faults mesh.Faults, total string, describe func(mesh.Proof) string) *Finding {
	if len(faults.Proofs) == 0 {
		return nil
	}
	points := s.points
	if kind.IsOfMesh() {
		points = s.Mesh.Points
	}
	var cases []view.Mark
	var proofs []Proof
	for _, p := range faults.Proofs {
		mark := view.Mark{Rows: p.Rows(), Text: describe(p)}
		if s.Single && !kind.IsOfMesh() { // a picture has the true points, and not this gap
			mark.Text += " That is with the points rounded to float32."
		} else {
			p.Gap = mesh.GapOf(points, p)
		}
		if p.HasSphere() {
			mark.Shape = view.Ring
			mark.Centre, mark.Radius = p.Ball.Offset, p.Ball.Radius
		}
		cases, proofs = append(cases, mark), append(proofs, Proof{Proof: p})
	}
	total = fmt.Sprint(faults.Count, " ", total)
	if faults.AtLeast {
		total = "At least " + total
	}
	found := s.fold(kind, faults.Count, total, cases)
	found.Proofs, found.places = proofs, faults.Places
	return found
}
