package mesh

import (
	"cmp"
	"math"
	"slices"

	"wellspaced/app/internal/exact"
	"wellspaced/app/internal/spatial"
)

// findLostSegments finds those whose ends are not joined by edges along them. The longest come first.
func (in *inspection) findLostSegments() (lost Faults) {
	if len(in.segments.list) == 0 {
		return lost
	}
	onSegment := make([][]int32, len(in.segments.list))
	isOnAny := make([]bool, in.Len())
	for i := 0; i < len(onSegment) && in.ctx.Err() == nil; i++ {
		segment := in.segments.list[i]
		in.tree.Search(in.segments.beside(segment, 0), func(row int32) bool {
			if in.segments.isOn(segment, row) {
				onSegment[i], isOnAny[row] = append(onSegment[i], row), true
			}
			return true
		})
	}
	neighbours := in.edgesAmong(isOnAny)
	isSeen := map[[2]int32]bool{}
	for i, segment := range in.segments.list {
		ends := [2]int32{min(segment[0], segment[1]), max(segment[0], segment[1])}
		if !isSeen[ends] && !isJoined(segment, onSegment[i], neighbours) {
			lost.add(Proof{Segments: [][2]int32{segment}, Size: in.distance(segment[0], segment[1]), Margin: 1})
			lost.Places = appendFew(lost.Places, [][]int32{segment[:]})
		}
		isSeen[ends] = true
	}
	lost.Proofs = worst(lost.Proofs, largestFirst)
	for i := range lost.Proofs {
		in.addCrossingEdge(&lost.Proofs[i])
	}
	return lost
}

// edgesAmong gives each of the chosen rows its neighbours among them.
func (in *inspection) edgesAmong(isChosen []bool) map[int32][]int32 {
	neighbours := map[int32][]int32{}
	for corners := range slices.Chunk(in.sorted, 3) {
		for i, a := range corners {
			if b := corners[(i+1)%3]; isChosen[a] && isChosen[b] {
				neighbours[a] = append(neighbours[a], b)
				neighbours[b] = append(neighbours[b], a)
			}
		}
	}
	return neighbours
}

// isJoined reports whether edges lead from one end to the other through some rows alone.
func isJoined(ends [2]int32, through []int32, neighbours map[int32][]int32) bool {
	isLeft := map[int32]bool{}
	for _, row := range through {
		isLeft[row] = true
	}
	reached := []int32{ends[0]}
	for next := 0; next < len(reached); next++ {
		for _, row := range neighbours[reached[next]] {
			if row == ends[1] {
				return true
			}
			if isLeft[row] {
				isLeft[row], reached = false, append(reached, row)
			}
		}
	}
	return false
}

// addCrossingEdge gives the proof of a lost segment an edge that crosses it, if any does.
func (in *inspection) addCrossingEdge(p *Proof) {
	segment := p.Segments[0]
	bounds, box := spatial.NewBox(2), spatial.NewBox(2)
	bounds.Surround(in.Points, segment[:], 0)
	straddles := func(line, ends []int32) bool { return in.side(line, ends[0])*in.side(line, ends[1]) < 0 }
	for element := int32(0); int(element) < len(in.signs) && in.ctx.Err() == nil; element++ {
		box.Surround(in.Points, in.corners(element), 0)
		for slot := 0; slot < 3 && box.Meets(bounds); slot++ {
			f := in.facet(element, slot)
			isClear := !in.segments.isOn(segment, f.rows[0]) && !in.segments.isOn(segment, f.rows[1])
			if isClear && straddles(segment[:], f.rows[:2]) && straddles(f.rows[:2], segment[:]) {
				p.Elements, p.Corners = []int32{element}, [][]int32{in.mesh.Element(element)}
				p.Facet = []int32{f.rows[0], f.rows[1]}
				return
			}
		}
	}
}

// findFilledHoles finds the hole markers that an element covers. One on a segment marks neither side.
func (in *inspection) findFilledHoles() (filled Faults) {
	markers := in.mesh.Markers
	if !in.mesh.HasMarkers() || markers.Len() == 0 {
		return filled
	}
	tree, box := spatial.OfPoints(markers, countTo(markers.Len())), spatial.NewBox(2)
	isFilled := make([]bool, markers.Len())
	for element := int32(0); int(element) < len(in.signs) && in.ctx.Err() == nil; element++ {
		corners := in.corners(element)
		box.Surround(in.Points, corners, 0)
		tree.Search(box.Meets, func(i int32) bool {
			if at := markers.At(int(i)); !isFilled[i] && in.coversMarker(element, at) {
				isFilled[i] = true
				proof, from := in.proof(element), in.at(corners[0])
				proof.Ball = &Ball{Row: corners[0], Offset: []float64{at[0] - from[0], at[1] - from[1]}}
				proof.Marker, proof.Margin = &i, 1
				filled.add(proof)
			}
			return true
		})
	}
	filled.Places = cornersOf(filled.Proofs)
	filled.Proofs = worst(filled.Proofs, func(a, b Proof) int { return cmp.Compare(*a.Marker, *b.Marker) })
	return filled
}

func (in *inspection) coversMarker(element int32, at []float64) bool {
	for slot := range 3 {
		f := in.facet(element, slot)
		side := in.sideOfPlace(f.rows[:2], at)
		if f.inner == 0 || side == -int(f.inner) || side == 0 && in.segments.hold(f.rows[0], f.rows[1]) {
			return false
		}
	}
	return true
}

// unmarkedRims returns the open edges around each bare region that the mesh and segments enclose,
// and that has no hole marker.
func (in *inspection) unmarkedRims(open []facet) (rims []facet) {
	type region struct {
		rim      []facet
		area     float64
		box      spatial.Box
		isMarked bool
	}
	var regions []region
	for _, loop := range in.loops(open) {
		r := region{rim: loop, box: spatial.NewBox(2)}
		var rows []int32
		for _, f := range loop {
			from, to := f.directed()
			r.area -= exact.Determinant(0, in.places(loop[0].rows[0], from, to)...)
			rows = append(rows, from)
		}
		r.box.Surround(in.Points, rows, 0)
		if r.area > 0 { // the outside of the mesh is gone round the other way
			regions = append(regions, r)
		}
	}
	// A marker belongs to the least region around it, since an island in a hole may have holes too.
	slices.SortStableFunc(regions, func(a, b region) int { return cmp.Compare(a.area, b.area) })
	for at := range slices.Chunk(in.mesh.Markers.Coords, 2) {
		isAround := func(r region) bool { return r.box.Meets(spatial.Box{Low: at, High: at}) && in.encloses(r.rim, at) }
		if i := slices.IndexFunc(regions, isAround); i >= 0 {
			regions[i].isMarked = true
		}
	}
	isFree := func(f facet) bool { return !in.segments.hold(f.rows[0], f.rows[1]) }
	for _, r := range regions {
		if !r.isMarked && !slices.ContainsFunc(r.rim, isFree) { // a free edge is a hole in any case
			rims = append(rims, r.rim...)
		}
	}
	return rims
}

// directed returns the ends of an edge, so that its element is on the left.
func (f facet) directed() (from, to int32) {
	if f.inner > 0 {
		return f.rows[0], f.rows[1]
	}
	return f.rows[1], f.rows[0]
}

// loops follows open edges around each bare region, which is on their right.
func (in *inspection) loops(open []facet) (loops [][]facet) {
	leaving := map[int32][]int{}
	for i, f := range open {
		from, _ := f.directed()
		leaving[from] = append(leaving[from], i)
	}
	bearing := func(from, to int32) float64 {
		return math.Atan2(in.at(to)[1]-in.at(from)[1], in.at(to)[0]-in.at(from)[0])
	}
	isTaken := make([]bool, len(open))
	for first := range open {
		var loop []facet
		i := first
		for !isTaken[i] {
			isTaken[i], loop = true, append(loop, open[i])
			from, corner := open[i].directed()
			turn := func(next int) float64 {
				_, to := open[next].directed()
				return math.Mod(bearing(corner, to)-bearing(corner, from)+2*math.Pi, 2*math.Pi)
			}
			if ways := leaving[corner]; ways != nil {
				i = slices.MinFunc(ways, func(a, b int) int { return cmp.Compare(turn(a), turn(b)) })
			}
		}
		if i == first && len(loop) > 2 {
			loops = append(loops, loop)
		}
	}
	return loops
}

// encloses counts the edges of a loop that pass to the right of a place.
func (in *inspection) encloses(loop []facet, at []float64) (isInside bool) {
	for _, f := range loop {
		low, high := in.at(f.rows[0]), in.at(f.rows[1])
		if low[1] > high[1] {
			low, high = high, low
		}
		if low[1] <= at[1] && at[1] < high[1] && exact.Turn(low, high, at) > 0 {
			isInside = !isInside
		}
	}
	return isInside
}
