package mesh

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"

	"wellspaced/scenes"
)

var (
	wholeNPY = regexp.MustCompile(`'descr': *'.[iu]`)
	numeral  = regexp.MustCompile(`[-+]?\d+\.?\d*([eE][-+]?\d+)?`)
)

// MayBeIndices tells from the start of a file whether it is worth reading whole for IsIndices.
func MayBeIndices(name string, head []byte) bool {
	const enough = 200                      // numbers
	head, _ = unpack(bytes.NewReader(head)) // a packed file is cut short here
	if extension(name) == ".ele" || bytes.HasPrefix(head, npyMagic) {
		return extension(name) == ".ele" || wholeNPY.Match(head[:min(len(head), sniffLength)])
	}
	numbers := numeral.FindAll(head, enough)
	isNoIndex := func(text []byte) bool {
		x, err := strconv.ParseFloat(string(text), 64)
		return err != nil || x != math.Trunc(x)
	}
	return holdsIndices(name, head) && len(numbers) >= 3 && !slices.ContainsFunc(numbers, isNoIndex)
}

// IsIndices reports whether a file that might as well be points is a mesh, with no vertices of its own.
// Whole numbers could be either, so they must also join up as elements do.
func IsIndices(name string, data []byte, input *scenes.Input) bool {
	data, err := unpack(bytes.NewReader(data))
	if err != nil || !holdsIndices(name, data) {
		return false
	}
	m := Mesh{Name: name, Points: input.Points}
	l, err := m.list(data)
	if extension(name) == ".ele" || err == nil && l.isEle {
		return true
	}
	return err == nil && len(l.indices) > 0 && joinUp(l.indices, l.corners)
}

// joinUp sorts each element's indices.
func joinUp(indices []int32, corners int) bool {
	// Delaunay meshes have about 2 triangles or 7 tetrahedra to a point, where voxels have many more rows than values.
	mostPerPoint := 3
	if corners == 4 {
		mostPerPoint = 30
	}
	var edges []uint64
	degenerate := 0
	for element := range slices.Chunk(indices, corners) {
		slices.Sort(element)
		for i, a := range element {
			if i > 0 && a == element[i-1] {
				degenerate++
			}
			for _, b := range element[:i] {
				edges = append(edges, uint64(a)<<32|uint64(b))
			}
		}
	}
	slices.Sort(edges)
	elements, points := len(indices)/corners, len(slices.Compact(slices.Sorted(slices.Values(indices))))
	// A strip of n triangles, the loosest mesh, has 2n+1 edges, where scattered rows have nearly 3n.
	// Points on a small grid repeat a coordinate in a row, which a mesher seldom does with an index.
	return len(slices.Compact(edges)) <= (corners-1)*(elements+1) && 10*degenerate < elements &&
		elements <= mostPerPoint*points
}

// Over returns the elements of a file with its own vertices as a mesh of an input, which may be that file.
func Over(input, own *scenes.Input) (*Mesh, error) {
	m := newMesh(own.Name, input)
	if err := checkDim(input); err != nil {
		return nil, err
	}
	return m, m.takeElements(own)
}

// IsOfInput reports whether a mesh that has some vertices of its own was plainly made from its input.
func (m *Mesh) IsOfInput(vertices int) bool {
	shared := vertices - (m.Points.Len() - m.Inputs)
	return 2*shared > min(vertices, m.Inputs)
}
