package mesh

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/exact"
)

const (
	// SliverAngle, in degrees, is the angle below which an element is listed as a sliver.
	SliverAngle = 1.0
	// Below roughSine, a rounded determinant may have few true digits, so the exact one is used.
	roughSine = 1e-9
	degrees   = 180 / math.Pi
)

func (in *inspection) findThin() (flat, slivers Faults) {
	type thin struct{ flat, slivers Faults }
	for _, part := range chunks.Map(in.ctx, 0, len(in.signs), func(from, to int) (found thin) {
		for element := int32(from); element < int32(to); element++ {
			if in.signs[element] == 0 {
				found.flat.Proofs = append(found.flat.Proofs, in.proof(element))
			} else if angle := math.Asin(min(1, in.leastSine(element))) * degrees; angle < SliverAngle {
				proof := in.proof(element)
				proof.Size, proof.Margin = angle, angle/degrees
				found.slivers.Proofs = append(found.slivers.Proofs, proof)
			}
		}
		found.flat.Places = cornersOf(found.flat.Proofs)
		for _, faults := range []*Faults{&found.flat, &found.slivers} {
			faults.Count = len(faults.Proofs)
			faults.Proofs = slices.Clone(worst(faults.Proofs, smallestFirst))
		}
		return found
	}) {
		flat.merge(part.flat, smallestFirst)
		slivers.merge(part.slivers, smallestFirst)
	}
	for _, proofs := range [][]Proof{flat.Proofs, slivers.Proofs} {
		for i := 0; i < len(proofs) && in.mesh.Corners > in.Dim; i++ {
			proofs[i].Signs = new(exact.OrientSigns(in.places(proofs[i].Corners[0]...)...))
		}
	}
	return flat, slivers
}

func (f *Faults) merge(more Faults, order func(a, b Proof) int) {
	if more.Count > 0 {
		f.Count += more.Count
		f.Places = appendFew(f.Places, more.Places)
		f.Proofs = worst(append(f.Proofs, more.Proofs...), order)
	}
}

// leastSine returns the least sine of a triangle's angles, or of the angles between a tetrahedron's faces.
func (in *inspection) leastSine(element int32) float64 {
	corners := in.corners(element)
	v, unit := in.scaled(corners)
	if len(corners) == 3 {
		a := r3.Norm2(v[1])
		b := r3.Norm2(v[2])
		c := r3.Norm2(r3.Sub(v[1], v[2]))
		sides := math.Sqrt(max(a*b, b*c, c*a))
		if sine := math.Sqrt(r3.Norm2(r3.Cross(v[1], v[2]))) / sides; sine > roughSine {
			return sine
		}
		if in.Dim == 3 {
			return in.doubleArea(corners, unit) / sides
		}
		return math.Abs(exact.Determinant(unit, in.places(corners...)...)) / sides
	}
	volume := math.Abs(r3.Dot(v[1], r3.Cross(v[2], v[3])))
	var areas [4]float64 // doubled, of the face opposite each corner
	for i := range areas {
		a, b, c := (i+1)%4, (i+2)%4, (i+3)%4
		areas[i] = math.Sqrt(r3.Norm2(r3.Cross(r3.Sub(v[b], v[a]), r3.Sub(v[c], v[a]))))
		if areas[i] < roughSine {
			areas[i] = in.doubleArea([]int32{corners[a], corners[b], corners[c]}, unit)
		}
	}
	if volume < roughSine {
		volume = math.Abs(exact.Determinant(unit, in.places(corners...)...))
	}
	least := 1.0
	// The faces opposite the first two corners meet at the edge between the others.
	for _, c := range [6][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}} {
		edge := math.Ldexp(in.distance(corners[c[2]], corners[c[3]]), -unit)
		if sine := volume / areas[c[0]] * edge / areas[c[1]]; sine < least {
			least = sine
		}
	}
	return least
}

// scaled returns corners relative to the first, in a unit of 2^unit that makes them about 1 long.
func (s space) scaled(corners []int32) (v [4]r3.Vec, unit int) {
	var gaps [4][3]float64
	largest := 0.0
	for i, row := range corners {
		for axis, x := range s.at(row) {
			gaps[i][axis] = x - s.at(corners[0])[axis]
			largest = max(largest, math.Abs(gaps[i][axis]))
		}
	}
	_, unit = math.Frexp(max(largest, 0x1p-1000))
	scale := math.Ldexp(1, -unit)
	for i, gap := range gaps {
		v[i] = r3.Vec{X: scale * gap[0], Y: scale * gap[1], Z: scale * gap[2]}
	}
	return v, unit
}
