package mesh

import (
	"slices"

	"wellspaced/app/internal/spatial"
)

// Index finds the parts of a mesh by place, for drawing.
type Index struct {
	Elements, Segments *spatial.Tree
	// The distinct rows: inputs that an element uses, inputs that none does, and vertices that the mesher added.
	Used, Unused, Added *spatial.Tree
}

// NewIndex indexes a mesh.
func NewIndex(m *Mesh) *Index {
	first, distinct := spatial.Weld(m.Points)
	isUsed := make([]bool, len(first))
	for _, row := range slices.Concat(m.Indices, m.Midside) {
		isUsed[first[row]] = true
	}
	var used, unused, added []int32
	for _, row := range distinct {
		switch {
		case int(row) >= m.Inputs:
			added = append(added, row)
		case isUsed[row]:
			used = append(used, row)
		default:
			unused = append(unused, row)
		}
	}
	return &Index{
		Elements: spatial.OfBoxes(m.Points.Dim, m.Len(), func(i int32, box spatial.Box) {
			box.Surround(m.Points, m.Element(i), 0)
		}),
		Segments: spatial.OfBoxes(m.Points.Dim, len(m.Segments), func(i int32, box spatial.Box) {
			box.Surround(m.Points, m.Segments[i][:], 0)
		}),
		Used:   spatial.OfPoints(m.Points, used),
		Unused: spatial.OfPoints(m.Points, unused),
		Added:  spatial.OfPoints(m.Points, added),
	}
}
