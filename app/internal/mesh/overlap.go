package mesh

import (
	"cmp"
	"slices"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
)

// findOverlaps finds one whenever there is any. Where no facet folds, the number of elements over a place
// changes only across open facets. So at the border of the most covered region, an element with an open facet
// overlaps another that touches that facet, and only such pairs need a test.
func (in *inspection) findOverlaps(j joints) Faults {
	found := Faults{Count: j.foldCount, AtLeast: true}
	seen := map[[2]int32]bool{}
	for _, fold := range j.folds {
		pair := [2]int32{min(fold[0].element, fold[1].element), max(fold[0].element, fold[1].element)}
		if seen[pair] {
			found.Count--
			continue
		}
		seen[pair] = true
		found.Proofs = append(found.Proofs, in.foldProof(fold))
	}
	if j.foldCount < maxMeasured {
		tree := in.facetTree(j.open)
		search := func(from, to int) [][2]int32 { return in.coveringPairs(j.open, tree, from, to) }
		chunks.While(in.ctx, len(in.signs), search, func(pairs [][2]int32) bool {
			for _, pair := range pairs {
				if !seen[pair] {
					seen[pair] = true
					proof := in.proof(pair[:]...)
					proof.Margin = min(in.leastSine(pair[0]), in.leastSine(pair[1]))
					found.Proofs = append(found.Proofs, proof)
					found.Count++
				}
			}
			return len(seen) < maxMeasured
		})
	}
	blame(found.Proofs)
	found.Places = cornersOf(found.Proofs)
	found.Proofs = worst(found.Proofs, func(a, b Proof) int {
		return cmp.Or(len(b.Facet)-len(a.Facet), largestFirst(a, b))
	})
	return found
}

// blame puts first in each pair the element that is in more pairs, since that is likelier to be the stray one.
func blame(proofs []Proof) {
	pairs := map[int32]int{}
	for _, p := range proofs {
		pairs[p.Elements[0]]++
		pairs[p.Elements[1]]++
	}
	for _, p := range proofs {
		if pairs[p.Elements[1]] > pairs[p.Elements[0]] {
			slices.Reverse(p.Elements[:2])
			slices.Reverse(p.Corners[:2])
		}
	}
}

// foldProof tests the apex nearer to the facet, which is the one that a mesher may have put on the wrong side.
func (in *inspection) foldProof(fold []facet) Proof {
	a, b := fold[0].element, fold[1].element
	if fold[0].apex == fold[1].apex { // a repeat, which no test decides
		proof := in.proof(min(a, b), max(a, b))
		proof.Margin = 1
		return proof
	}
	var elements []int32
	for _, f := range fold {
		elements = append(elements, f.element)
	}
	proof := in.proof(elements...)
	proof.Facet = fold[0].rows[:in.Dim]
	proof.Point, proof.Size = &fold[0].apex, in.height(proof.Facet, fold[0].apex)
	if height := in.height(proof.Facet, fold[1].apex); height < proof.Size {
		proof.Point, proof.Size = &fold[1].apex, height
	}
	proof.Margin = proof.Size / in.longestEdge(proof.Facet)
	proof.Signs = new(exact.OrientSigns(append(in.places(proof.Facet...), in.at(*proof.Point))...))
	return proof
}

func (in *inspection) facetTree(facets []facet) *spatial.Tree {
	return spatial.OfBoxes(in.Dim, len(facets), func(i int32, box spatial.Box) {
		box.Surround(in.Points, facets[i].rows[:in.Dim], 0)
	})
}

// plainBoxes is how many boxes a search enters on their bounds alone. One that goes on longer is for a long,
// slanted shape, whose own sides are then worth testing.
const plainBoxes = 32

// coveringPairs tests a range of elements against those whose open facets they may touch.
func (in *inspection) coveringPairs(open []facet, tree *spatial.Tree, from, to int) (pairs [][2]int32) {
	box, other := spatial.NewBox(in.Dim), spatial.NewBox(in.Dim)
	sides := make([]halfSpace, in.Dim+1)
	var element int32
	var entered int
	enter := func(node spatial.Box) bool {
		if !box.Meets(node) {
			return false
		}
		entered++
		for slot := 0; slot < len(sides) && entered >= plainBoxes; slot++ {
			if entered == plainBoxes {
				f := in.facet(element, slot)
				sides[slot].set(in.space, f.rows[:in.Dim], int(f.inner))
			} else if !sides[slot].touches(node) {
				return false
			}
		}
		return true
	}
	visit := func(i int32) bool {
		owner := open[i].element
		other.Surround(in.Points, open[i].rows[:in.Dim], 0)
		if owner != element && box.Meets(other) && in.overlap(element, open[i]) {
			pairs = append(pairs, [2]int32{min(element, owner), max(element, owner)})
		}
		return len(pairs) < maxMeasured
	}
	for element = int32(from); element < int32(to) && len(pairs) < maxMeasured && in.ctx.Err() == nil; element++ {
		if in.signs[element] != 0 {
			entered = 0
			box.Surround(in.Points, in.corners(element), 0)
			tree.Search(enter, visit)
		}
	}
	return pairs
}

// overlap reports whether an element shares any inside with the element of a facet.
func (in *inspection) overlap(element int32, f facet) bool {
	return !in.faceParts(element, f.element) && !in.faceParts(f.element, element) &&
		(in.Dim == 2 || !in.areApart(in.corners(element), in.corners(f.element)))
}

// faceParts reports whether some facet of an element has no corner of another on its inner side.
// In 2D that is the only way to be apart, and in 3D the common one.
func (in *inspection) faceParts(element, other int32) bool {
	for slot := range in.Dim + 1 {
		f := in.facet(element, slot)
		isInner := func(row int32) bool { return in.side(f.rows[:in.Dim], row) == int(f.inner) }
		if !slices.ContainsFunc(in.corners(other), isInner) {
			return true
		}
	}
	return false
}
