package mesh

import (
	"cmp"
	"slices"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
)

// maxRim is how many facets around a hole its proof lists.
const maxRim = 64

// offHull returns the open facets that have a point beyond them, and lie along no segment.
func (in *inspection) offHull(open []facet) []facet {
	return slices.Concat(chunks.Map(in.ctx, 0, len(open), func(from, to int) (inner []facet) {
		for _, f := range open[from:to] {
			if !in.segments.hold(f.rows[0], f.rows[1]) && in.pointBeyond(f) >= 0 {
				inner = append(inner, f)
			}
		}
		return inner
	})...)
}

// pointBeyond returns an input or a corner that is strictly outside a facet, or -1.
func (in *inspection) pointBeyond(f facet) int32 {
	var outside halfSpace
	outside.set(in.space, f.rows[:in.Dim], -int(f.inner))
	found := int32(-1)
	in.tree.Search(outside.reaches, func(row int32) bool {
		if in.isBeyond(f, row) {
			found = row
		}
		return found < 0
	})
	return found
}

func (in *inspection) isBeyond(f facet, row int32) bool {
	return (in.isCorner[row] || int(row) < in.mesh.Inputs) && in.side(f.rows[:in.Dim], row) == -int(f.inner)
}

// findHoles takes the open facets inside the hull. Each borders a hole, unless other open facets lie
// against the whole of it: as where a vertex is on an edge, or two cubes split their common face differently.
// Where elements overlap, any of them may lie against a facet, or across it.
func (in *inspection) findHoles(inner []facet, hasOverlaps bool) (holes Faults) {
	if len(inner) == 0 {
		return holes
	}
	owners := in.ownersOf(inner)
	if hasOverlaps {
		owners = countTo(len(in.signs))
	}
	tree := spatial.OfBoxes(in.Dim, len(owners), func(i int32, box spatial.Box) {
		box.Surround(in.Points, in.corners(owners[i]), 0)
	})
	var rim []facet
	chunks.While(in.ctx, len(inner), func(from, to int) (bare []facet) {
		for _, f := range inner[from:to] {
			if in.ctx.Err() == nil && in.isBare(f, owners, tree, hasOverlaps) {
				bare = append(bare, f)
			}
		}
		return bare
	}, func(bare []facet) bool {
		rim = append(rim, bare...)
		holes.AtLeast = len(rim) > maxRim*maxMeasured
		return !holes.AtLeast
	})
	for i := range min(len(rim), maxMeasured) {
		holes.Places = append(holes.Places, rim[i].rows[:in.Dim])
	}
	rims := in.connect(rim)
	holes.Count = len(rims)
	for _, rim := range rims[:min(len(rims), maxMeasured)] {
		holes.Proofs = append(holes.Proofs, in.showHole(rim))
	}
	holes.Proofs = worst(holes.Proofs, largestFirst)
	return holes
}

func (in *inspection) ownersOf(facets []facet) (elements []int32) {
	for _, f := range facets {
		elements = append(elements, f.element)
	}
	slices.Sort(elements)
	return slices.Compact(elements)
}

// connect groups facets that are joined through their corners.
func (in *inspection) connect(facets []facet) (groups [][]facet) {
	byRow := map[int32][]int{}
	for i, f := range facets {
		for _, row := range f.rows[:in.Dim] {
			byRow[row] = append(byRow[row], i)
		}
	}
	isTaken := make([]bool, len(facets))
	for first, f := range facets {
		if isTaken[first] {
			continue
		}
		isTaken[first] = true
		group := []facet{f}
		for next := 0; next < len(group); next++ {
			for _, row := range group[next].rows[:in.Dim] {
				for _, i := range byRow[row] {
					if !isTaken[i] {
						isTaken[i], group = true, append(group, facets[i])
					}
				}
				delete(byRow, row)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// A hole is too thin to see whole if its depth is under thinHole of its edge's length.
const thinHole = 1e-2

// showHole proves a thin hole in a plane by its deepest dent, since that is where a magnified picture has it.
func (in *inspection) showHole(rim []facet) Proof {
	best := in.holeProof(rim[:min(len(rim), maxRim)])
	if in.Dim != 2 || best.Margin >= thinHole {
		return best
	}
	byRow := map[int32][]facet{}
	for _, f := range rim {
		byRow[f.rows[0]] = append(byRow[f.rows[0]], f)
		byRow[f.rows[1]] = append(byRow[f.rows[1]], f)
	}
	for _, f := range rim {
		from, corner := f.directed()
		pair := byRow[corner]
		if len(pair) != 2 {
			continue
		}
		_, to := pair[1-slices.Index(pair, f)].directed()
		if !in.isBeyond(f, to) {
			continue
		}
		bare, depth := []int32{from, corner, to}, in.height([]int32{from, to}, corner)
		if (best.Bare == nil || depth > best.Size) && in.holdsNoCorner(bare) {
			best = in.proof(f.element)
			best.Facet = f.rows[:2]
			best.Point = &to
			best.Bare = bare
			best.Rim = [][]int32{bare[:2], bare[1:]}
			best.Size, best.Margin = depth, depth/in.longestEdge(bare)
			best.Signs = new(exact.OrientSigns(append(in.places(best.Facet...), in.at(to))...))
		}
	}
	return best
}

// holdsNoCorner reports whether a clockwise triangle has no corner of the mesh in it but its own.
func (in *inspection) holdsNoCorner(triangle []int32) bool {
	box := spatial.NewBox(2)
	box.Surround(in.Points, triangle, 0)
	return in.tree.Search(box.Meets, func(row int32) bool {
		isOutside := !in.isCorner[row] || slices.Contains(triangle, row)
		for i, from := range triangle {
			isOutside = isOutside || in.side([]int32{from, triangle[(i+1)%3]}, row) > 0
		}
		return isOutside
	})
}

// holeProof shows the rim's longest facet, and the corner of the rim that is farthest beyond it.
// If there is none, the hole is at a point that the mesh does not reach.
func (in *inspection) holeProof(rim []facet) Proof {
	longest := slices.MaxFunc(rim, func(a, b facet) int {
		return cmp.Compare(in.longestEdge(a.rows[:in.Dim]), in.longestEdge(b.rows[:in.Dim]))
	})
	proof := in.proof(longest.element)
	proof.Facet = longest.rows[:in.Dim]
	for i := range rim {
		proof.Rim = append(proof.Rim, rim[i].rows[:in.Dim])
		for _, row := range proof.Rim[i] {
			if in.isBeyond(longest, row) && (proof.Point == nil || in.height(proof.Facet, row) > proof.Size) {
				proof.Point, proof.Size = &row, in.height(proof.Facet, row)
			}
		}
	}
	if proof.Point == nil {
		proof.Point = new(in.pointBeyond(longest))
		proof.Size = in.height(proof.Facet, *proof.Point)
	}
	proof.Margin = proof.Size / in.longestEdge(proof.Facet)
	proof.Signs = new(exact.OrientSigns(append(in.places(proof.Facet...), in.at(*proof.Point))...))
	return proof
}

// isBare reports whether some of a facet is sure to have none of some elements on its other side.
// A facet that passes through an element is given the benefit of the doubt.
func (in *inspection) isBare(f facet, elements []int32, tree *spatial.Tree, mayBeCrossed bool) bool {
	rows := f.rows[:in.Dim]
	box := spatial.NewBox(in.Dim)
	other := spatial.NewBox(in.Dim)
	box.Surround(in.Points, rows, 0)
	var against [][]int32
	var outside, inside halfSpace
	outside.set(in.space, rows, -int(f.inner))
	inside.set(in.space, rows, int(f.inner))
	enter := func(node spatial.Box) bool { return box.Meets(node) && outside.reaches(node) && inside.touches(node) }
	isCrossed := !tree.Search(enter, func(i int32) bool {
		corners := in.corners(elements[i])
		other.Surround(in.Points, corners, 0)
		if in.signs[elements[i]] == 0 || !box.Meets(other) {
			return true
		}
		var level []int32
		var isOutside, isInside bool
		for _, row := range corners {
			switch in.side(rows, row) {
			case 0:
				level = append(level, row)
			case int(f.inner):
				isInside = true
			default:
				isOutside = true
			}
		}
		if isOutside && len(level) == in.Dim {
			against = append(against, level)
		}
		return !mayBeCrossed || !isOutside || !isInside || in.areApart(corners, rows)
	})
	switch {
	case isCrossed:
		return false
	case in.Dim == 2:
		return !in.edgeIsCovered(rows, against)
	}
	return !in.faceIsCovered(rows, against)
}
