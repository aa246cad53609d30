package mesh

import (
	"cmp"
	"slices"

	"wellspaced/app/internal/chunks"
)

// facet is an edge of a triangle, or a face of a tetrahedron.
type facet struct {
	rows    [3]int32 // rising; the third is 0 in 2D
	element int32
	apex    int32 // the element's other corner
	inner   int8  // the side that the element is on
}

// facet returns the one that lacks the corner in a slot.
func (in *inspection) facet(element int32, slot int) facet {
	corners := in.corners(element)
	f := facet{element: element, apex: corners[slot], inner: in.signs[element]}
	copy(f.rows[copy(f.rows[:], corners[:slot]):], corners[slot+1:])
	// Moving the apex to the end takes a swap for each corner after it.
	if (in.Dim-slot)%2 == 1 {
		f.inner = -f.inner
	}
	return f
}

// joints says how the solid elements meet. Flat ones cover nothing, so they take no part.
type joints struct {
	// open facets have elements on one side only.
	open []facet
	// folds are pairs on the same side of a facet, each followed by any third element there.
	folds [][]facet
	// intrusions are facets where the next element's apex is inside the circumsphere.
	intrusions []intrusion
	// The two lists above stop at maxMeasured, and their counts do not.
	foldCount, intrusionCount int
}

type intrusion struct {
	facet
	row    int32
	across int32 // the element that has the facet and the row, or -1
}

// join brings together the elements of each facet, which all list it under its lowest row.
func (in *inspection) join() (all joints) {
	starts, elements := in.byLowRows()
	for _, part := range chunks.Map(in.ctx, 0, in.Len(), func(from, to int) (found joints) {
		var facets []facet
		for row := from; row < to; row++ {
			facets = facets[:0]
			for _, element := range elements[starts[row]:starts[row+1]] {
				if in.corners(element)[0] != int32(row) {
					facets = append(facets, in.facet(element, 0))
					continue
				}
				for slot := 1; slot <= in.Dim; slot++ {
					facets = append(facets, in.facet(element, slot))
				}
			}
			in.match(facets, &found)
		}
		return found
	}) {
		all.open = append(all.open, part.open...)
		all.folds = appendFew(all.folds, part.folds)
		all.intrusions = appendFew(all.intrusions, part.intrusions)
		all.foldCount += part.foldCount
		all.intrusionCount += part.intrusionCount
	}
	return all
}

func appendFew[T any](list, more []T) []T {
	return append(list, more[:min(len(more), maxMeasured-len(list))]...)
}

// byLowRows lists each solid element under its two lowest rows. The list of a row begins at its start.
func (in *inspection) byLowRows() (starts []int, elements []int32) {
	starts = make([]int, in.Len()+2)
	each := func(do func(row, element int32)) {
		for element, sign := range in.signs {
			corners := in.corners(int32(element))
			if sign != 0 {
				do(corners[0], int32(element))
				do(corners[1], int32(element))
			}
		}
	}
	each(func(row, _ int32) { starts[row+2]++ })
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	elements = make([]int32, starts[len(starts)-1])
	each(func(row, element int32) {
		elements[starts[row+1]] = element
		starts[row+1]++
	})
	return starts, elements
}

// match sorts out facets that have the same lowest row.
func (in *inspection) match(facets []facet, found *joints) {
	slices.SortFunc(facets, func(a, b facet) int {
		if a.rows[1] != b.rows[1] {
			return int(a.rows[1] - b.rows[1])
		}
		return cmp.Or(int(a.rows[2]-b.rows[2]), int(a.inner-b.inner), int(a.element-b.element))
	})
	for len(facets) > 0 {
		uses := 1
		for uses < len(facets) && facets[uses].rows == facets[0].rows {
			uses++
		}
		switch a, b := facets[0], facets[uses-1]; {
		case uses == 1:
			found.open = append(found.open, a)
		case uses > 2 || a.inner == b.inner:
			found.addFold(facets[:uses])
		case in.isInside(a.element, b.apex) && !in.segments.hold(a.rows[0], a.rows[1]):
			found.intrusions = append(found.intrusions, intrusion{a, b.apex, b.element})
			found.intrusionCount++
		}
		facets = facets[uses:]
	}
}

// addFold takes the uses of a facet, sorted by side.
func (j *joints) addFold(uses []facet) {
	fold := slices.Clone(uses[:min(len(uses), 3)])
	if fold[0].inner != fold[1].inner {
		fold[0], fold[2] = fold[2], fold[0]
	}
	j.folds = append(j.folds, fold)
	j.foldCount++
	if uses[0].inner == uses[len(uses)-1].inner {
		j.open = append(j.open, uses[0])
	}
}
