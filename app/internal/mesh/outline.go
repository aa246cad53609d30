package mesh

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
	"wellspaced/engine"
)

const (
	// SmallAngle, in degrees, is the angle between segments below which refining meshers tend to run away.
	SmallAngle = 10.0
	// A point is near a segment within nearShare of its length, where a refining mesher needs twenty halvings.
	nearShare = 1e-6
	// Rounding of the input counts as nearness too, unless it is over coarseShare of the segment's length.
	coarseShare = 1e-3
)

// SegmentReport is what is wrong with an input's segments.
type SegmentReport struct {
	Crossing, Overlapping, NearPoints, SmallAngles Faults
}

// InspectSegments judges segments in 2D, or on a level plane in 3D. Others get an empty report.
// Rounding says how far the input's precision may have moved a row.
func InspectSegments(
	ctx context.Context, points engine.Points, segments [][2]int32, rounding func(row int32) float64,
) (report SegmentReport) {
	level := levelAxis(points)
	if level >= 0 {
		points = without(points, level)
	}
	if points.Dim != 2 {
		return report
	}
	first, distinct := spatial.Weld(points)
	set := newSegmentSet(space{points}, first, segments, 0)
	tree := spatial.OfPoints(points, distinct)
	isFull := false
	chunks.While(ctx, len(set.list), func(from, to int) (part SegmentReport) {
		for i := from; i < to && ctx.Err() == nil; i++ {
			set.findMeetings(int32(i), &part)
			set.findNearPoints(set.list[i], tree, rounding, &part.NearPoints)
			if part.Crossing.Count+part.Overlapping.Count >= maxMeasured {
				part.Crossing.AtLeast = true
				break
			}
		}
		return part
	}, func(part SegmentReport) bool {
		report.Crossing.merge(part.Crossing, largestFirst)
		report.Overlapping.merge(part.Overlapping, largestFirst)
		report.NearPoints.merge(part.NearPoints, smallestFirst)
		isFull = isFull || part.Crossing.AtLeast
		return true
	})
	report.Crossing.AtLeast, report.Overlapping.AtLeast = isFull, isFull
	report.NearPoints.AtLeast = isFull
	report.SmallAngles = set.findSmallAngles()
	for _, faults := range []Faults{report.Crossing, report.NearPoints} {
		for i, proof := range faults.Proofs {
			faults.Proofs[i].Signs = new(exact.OrientSigns(set.places(append(proof.Segments[0][:], *proof.Point)...)...))
		}
	}
	restoreAxis(level, report.Crossing)
	return report
}

func (f *Faults) add(proof Proof) {
	f.Count++
	f.Proofs = append(f.Proofs, proof)
}

// beside returns a test of whether a box comes within a margin of a segment. It errs toward yes.
func (s *segmentSet) beside(segment [2]int32, margin float64) func(spatial.Box) bool {
	margin += s.width(segment)
	bounds := spatial.NewBox(2)
	bounds.Surround(s.Points, segment[:], margin)
	a, b := s.at(segment[0]), s.at(segment[1])
	length := s.distance(segment[0], segment[1])
	normal := [2]float64{(a[1] - b[1]) / length, (b[0] - a[0]) / length}
	return func(box spatial.Box) bool {
		if !bounds.Meets(box) {
			return false
		}
		least, most := 0.0, 0.0
		for axis, slope := range normal {
			low := slope * (max(box.Low[axis], bounds.Low[axis]) - a[axis])
			high := slope * (min(box.High[axis], bounds.High[axis]) - a[axis])
			least += min(low, high)
			most += max(low, high)
		}
		return least <= margin && most >= -margin
	}
}

// findMeetings tests a segment against the later ones.
func (s *segmentSet) findMeetings(i int32, found *SegmentReport) {
	a := s.list[i]
	s.tree.Search(s.beside(a, 0), func(j int32) bool {
		if j <= i {
			return true
		}
		b := s.list[j]
		switch below, above := s.sides(a[:], b[:]); {
		case below && above:
			if below, above := s.sides(b[:], a[:]); below && above {
				found.Crossing.add(s.crossing(a, b))
			}
		case !below && !above:
			axis := s.varyingAxis(a[:])
			first, second := s.extent(a[:], axis), s.extent(b[:], axis)
			if shared := min(first[1], second[1]) - max(first[0], second[0]); shared > 0 {
				length := shared / (first[1] - first[0]) * s.distance(a[0], a[1])
				found.Overlapping.add(Proof{Segments: [][2]int32{a, b}, Size: length})
			}
		}
		return true
	})
}

// crossing measures one by the end that reaches least far past the other segment.
func (s *segmentSet) crossing(a, b [2]int32) Proof {
	proof := Proof{Size: math.Inf(1)}
	var heights [2]float64 // of the ends of the last segment tried
	for _, pair := range [][][2]int32{{b, a}, {a, b}} {
		for end, row := range pair[1] {
			heights[end] = s.height(pair[0][:], row)
			if heights[end] < proof.Size {
				proof.Segments, proof.Point = pair, &row
				proof.Size = heights[end]
			}
		}
	}
	share := heights[0] / max(heights[0]+heights[1], math.SmallestNonzeroFloat64)
	from, to := s.at(b[0]), s.at(b[1])
	proof.Ball = &Ball{Row: b[0], Offset: []float64{share * (to[0] - from[0]), share * (to[1] - from[1])}}
	proof.Margin = proof.Size / s.distance(proof.Segments[0][0], proof.Segments[0][1])
	return proof
}

func (s *segmentSet) findNearPoints(segment [2]int32, tree *spatial.Tree, rounding func(int32) float64, found *Faults) {
	length := s.distance(segment[0], segment[1])
	near := nearShare * length
	// The point and the segment may each have moved.
	if moved := 2 * max(rounding(segment[0]), rounding(segment[1])); moved <= coarseShare*length {
		near = max(near, moved)
	}
	tree.Search(s.beside(segment, near), func(row int32) bool {
		share, aside := s.alongSegment(segment, row)
		if share > 0 && share < 1 && aside <= near && !slices.Contains(segment[:], row) {
			height := s.height(segment[:], row)
			found.add(Proof{Segments: [][2]int32{segment}, Point: new(row), Size: height, Margin: height / length})
		}
		return true
	})
}

// findSmallAngles looks at the segments that are next to each other around each end.
func (s *segmentSet) findSmallAngles() (found Faults) {
	farEnds := map[int32][]int32{}
	for _, segment := range s.list {
		farEnds[segment[0]] = append(farEnds[segment[0]], segment[1])
		farEnds[segment[1]] = append(farEnds[segment[1]], segment[0])
	}
	for _, apex := range slices.Sorted(maps.Keys(farEnds)) {
		ends := farEnds[apex]
		bearing := func(row int32) float64 {
			return math.Atan2(s.at(row)[1]-s.at(apex)[1], s.at(row)[0]-s.at(apex)[0]) * degrees
		}
		slices.SortFunc(ends, func(a, b int32) int {
			return cmp.Or(cmp.Compare(bearing(a), bearing(b)), -s.side([]int32{apex, a}, b))
		})
		for i, a := range ends {
			b := ends[(i+1)%len(ends)]
			// An angle of exactly 0 is an overlap.
			if math.Mod(bearing(b)-bearing(a)+360, 360) < SmallAngle && s.side([]int32{apex, a}, b) > 0 {
				sine := s.height([]int32{apex, a}, b) / s.distance(apex, b)
				segments := [][2]int32{{apex, a}, {apex, b}}
				found.add(Proof{Segments: segments, Point: new(apex), Size: math.Asin(sine) * degrees, Margin: sine})
			}
		}
	}
	found.Proofs = worst(found.Proofs, smallestFirst)
	return found
}
