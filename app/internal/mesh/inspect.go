package mesh

import (
	"cmp"
	"context"
	"slices"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/spatial"
)

// Report is what is wrong with a mesh. Of a surface, only Flat and Slivers are sought.
type Report struct {
	Missing, Flat, Slivers, Overlaps, Holes, NotDelaunay Faults
	// These two are sought only in a plane.
	LostSegments, FilledHoles Faults
	// Inputs is the number of distinct inputs.
	Inputs int
}

// inspection sees equal points as one, the first of them, and a level mesh in 3D as a mesh in 2D.
type inspection struct {
	space
	ctx  context.Context
	mesh *Mesh
	// sorted has each element's corners in rising order, and signs the orientation of that order.
	sorted   []int32
	signs    []int8
	first    []int32 // for each row, the first with its coordinates
	distinct []int32
	isCorner []bool
	segments *segmentSet
	tree     *spatial.Tree // of the distinct points
}

// Inspect judges a mesh. If the context ends first, the report is incomplete.
func Inspect(ctx context.Context, m *Mesh) (report Report) {
	in := &inspection{space: space{m.Points}, ctx: ctx, mesh: m}
	level := -1
	if m.Corners == 3 {
		level = levelAxis(m.Points)
	}
	if level >= 0 {
		in.Points = without(m.Points, level)
	}
	in.first, in.distinct = spatial.Weld(in.Points)
	report.Inputs, _ = slices.BinarySearch(in.distinct, int32(m.Inputs))
	in.orient()
	report.Flat, report.Slivers = in.findThin()
	if in.Dim == m.Corners || ctx.Err() != nil {
		return report
	}
	in.segments = newSegmentSet(in.space, in.first, m.Segments, m.Slack)
	in.tree = spatial.OfPoints(in.Points, in.distinct)
	joints := in.join()
	report.Missing = in.findMissing()
	report.Overlaps = in.findOverlaps(joints)
	var inner []facet
	// In a tangle, such as a wrong index base makes, the search across open facets would take long and say nothing.
	isTangle := joints.foldCount >= maxMeasured
	if !isTangle {
		inner = in.offHull(joints.open)
	}
	var unmarked []facet
	if m.HasMarkers() && report.Overlaps.Count == 0 {
		unmarked = in.unmarkedRims(joints.open)
	}
	report.Holes = in.findHoles(slices.Concat(inner, unmarked), report.Overlaps.Count > 0)
	report.LostSegments, report.FilledHoles = in.findLostSegments(), in.findFilledHoles()
	report.NotDelaunay = in.findNotDelaunay(joints, inner)
	report.NotDelaunay.AtLeast = report.NotDelaunay.AtLeast || isTangle
	restoreAxis(level, report.Missing, report.NotDelaunay)
	return report
}

// restoreAxis gives the balls of some faults a level axis again, if they were found without one.
func restoreAxis(level int, all ...Faults) {
	for _, faults := range all {
		for _, proof := range faults.Proofs {
			if proof.Ball != nil && level >= 0 {
				proof.Ball.Offset = slices.Insert(proof.Ball.Offset, level, 0)
			}
		}
	}
}

func (in *inspection) corners(element int32) []int32 {
	return in.sorted[int(element)*in.mesh.Corners:][:in.mesh.Corners:in.mesh.Corners]
}

func (in *inspection) orient() {
	in.sorted = make([]int32, len(in.mesh.Indices))
	in.isCorner = make([]bool, in.Len())
	for i, row := range in.mesh.Indices {
		in.sorted[i] = in.first[row]
		in.isCorner[in.first[row]] = true
	}
	in.signs = make([]int8, in.mesh.Len())
	chunks.Map(in.ctx, 0, len(in.signs), func(from, to int) (none struct{}) {
		for element := from; element < to; element++ {
			corners := in.corners(int32(element))
			slices.Sort(corners)
			in.signs[element] = int8(in.orientation(corners))
		}
		return none
	})
}

// orientation is 0 for a flat element. For a triangle in 3D it says no more than that.
func (in *inspection) orientation(corners []int32) int {
	if len(corners) > in.Dim {
		return in.side(corners[:in.Dim], corners[in.Dim])
	}
	for axis := range 3 {
		if turn := turnAround(axis, in.at(corners[0]), in.at(corners[1]), in.at(corners[2])); turn != 0 {
			return turn
		}
	}
	return 0
}

// proof starts one that involves some elements.
func (in *inspection) proof(elements ...int32) Proof {
	p := Proof{Elements: elements}
	for _, element := range elements {
		p.Corners = append(p.Corners, in.mesh.Element(element))
	}
	return p
}

// findMissing proves each missing point with the circumsphere of an element that covers it, if one does.
func (in *inspection) findMissing() (missing Faults) {
	isUsed := slices.Clone(in.isCorner)
	for _, row := range in.mesh.Midside {
		isUsed[in.first[row]] = true
	}
	var rows []int32
	for _, row := range in.distinct {
		if !isUsed[row] && int(row) < in.mesh.Inputs {
			rows = append(rows, row)
		}
	}
	missing.Count = len(rows)
	rows = rows[:min(len(rows), maxMeasured)]
	for _, row := range rows {
		missing.Proofs = append(missing.Proofs, Proof{Point: new(row)})
	}
	tree, box := spatial.OfPoints(in.Points, rows), spatial.NewBox(in.Dim)
	for element := int32(0); int(element) < len(in.signs) && len(rows) > 0 && in.ctx.Err() == nil; element++ {
		box.Surround(in.Points, in.corners(element), 0)
		tree.Search(box.Meets, func(row int32) bool {
			i, _ := slices.BinarySearch(rows, row)
			proof := &missing.Proofs[i]
			if proof.Ball == nil && in.covers(element, row) {
				*proof = in.sphereProof(element, row)
			}
			return true
		})
	}
	// A point that rounding puts on the wrong side of its sphere shows best how points are lost.
	missing.Proofs = worst(missing.Proofs, func(a, b Proof) int {
		return cmp.Or(b.wrongSigns()-a.wrongSigns(), cmp.Compare(b.Margin, a.Margin))
	})
	return missing
}

// covers reports whether a row is in an element or on its border.
func (in *inspection) covers(element, row int32) bool {
	for slot := range in.mesh.Corners {
		f := in.facet(element, slot)
		if f.inner == 0 || in.side(f.rows[:in.Dim], row) == -int(f.inner) {
			return false
		}
	}
	return true
}
