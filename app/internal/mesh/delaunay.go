package mesh

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"wellspaced/app/internal/chunks"
	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
)

// isInside reports whether a row is strictly inside a solid element's circumsphere.
func (in *inspection) isInside(element, row int32) bool {
	var simplex [4][]float64
	for i, corner := range in.corners(element) {
		if corner == row {
			return false
		}
		simplex[i] = in.at(corner)
	}
	return exact.InSphere(in.at(row), int(in.signs[element]), simplex[:in.Dim+1]...) > 0
}

// findNotDelaunay finds a fault whenever there is any. Walk from an element straight to a corner inside its
// sphere: across each facet that passes the test, the corner is inside the next sphere too. So the walk meets
// a facet that fails, or an open one inside the hull; and only at those are all the corners searched.
func (in *inspection) findNotDelaunay(j joints, inner []facet) Faults {
	found := Faults{Count: j.intrusionCount}
	intrusions := j.intrusions
	chunks.While(in.ctx, len(inner), func(from, to int) (part []intrusion) {
		for _, f := range inner[from:to] {
			if row := in.intruder(f); row >= 0 {
				part = append(part, intrusion{f, row, -1})
			}
		}
		return part
	}, func(part []intrusion) bool {
		intrusions = appendFew(intrusions, part)
		found.Count += len(part)
		found.AtLeast = found.Count >= maxMeasured
		return !found.AtLeast
	})
	for _, i := range intrusions {
		proof := in.sphereProof(i.element, i.row)
		proof.Facet = i.rows[:in.Dim]
		if i.across >= 0 && in.Dim == 2 { // the two to flip
			proof.Elements = append(proof.Elements, i.across)
			proof.Corners = append(proof.Corners, in.mesh.Element(i.across))
		}
		found.Proofs = append(found.Proofs, proof)
	}
	found.Places = cornersOf(found.Proofs)
	found.Proofs = worst(found.Proofs, func(a, b Proof) int { return cmp.Compare(b.Margin, a.Margin) })
	return found
}

// ballSlack widens a rounded ball, as a share of its radius, by far more than rounding has moved it.
const ballSlack = 1e-12

// intruder returns a corner beyond a facet, inside its element's sphere and hidden by no segment; or -1.
// One on the facet counts too: it hangs there, where the elements across the facet meet.
func (in *inspection) intruder(f facet) int32 {
	ball, found := in.ball(f.element), int32(-1)
	reach := ball.Radius * (1 + ballSlack)
	var outside halfSpace
	outside.set(in.space, f.rows[:in.Dim], -int(f.inner))
	in.tree.Search(func(box spatial.Box) bool {
		distance := 0.0
		for axis, x := range in.at(ball.Row) {
			gap := max(0, box.Low[axis]-x-ball.Offset[axis], ball.Offset[axis]-(box.High[axis]-x))
			distance = math.Hypot(distance, gap)
		}
		return distance <= reach && outside.touches(box)
	}, func(row int32) bool {
		isIntruder := in.isCorner[row] && in.side(f.rows[:in.Dim], row) != int(f.inner) && in.isInside(f.element, row)
		if isIntruder && !in.segments.cut(f.rows[0], f.rows[1], row) {
			found = row
		}
		return found < 0
	})
	return found
}

// maxRadius stands in for a radius beyond float64, which the thinnest elements can have.
const maxRadius = 1e300

func (in *inspection) ball(element int32) *Ball {
	corners := in.corners(element)
	centre := exact.Circumcentre(in.places(corners...)...)
	for axis, x := range centre {
		centre[axis] = max(-maxRadius, min(x, maxRadius))
	}
	return &Ball{Row: corners[0], Offset: centre, Radius: floats.Norm(centre, 2)}
}

// sphereProof shows a row inside an element's sphere, and measures how deep.
func (in *inspection) sphereProof(element, row int32) Proof {
	proof := in.proof(element)
	simplex := in.places(proof.Corners[0]...)
	proof.Point, proof.Ball = &row, in.ball(element)
	proof.Signs = new(exact.InSphereSigns(in.at(row), simplex...))
	fromCorner := floats.SubTo(make([]float64, in.Dim), in.at(row), in.at(proof.Ball.Row))
	distance := floats.Distance(fromCorner, proof.Ball.Offset, 2)
	// r - d would cancel, and (r² - d²)/(r + d) does not.
	proof.Power = exact.Power(in.at(row), simplex...)
	proof.Size = min(proof.Power/(proof.Ball.Radius+distance), proof.Ball.Radius)
	proof.Margin = proof.Size / in.longestEdge(proof.Corners[0])
	return proof
}
