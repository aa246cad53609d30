package geometry

// VTK's numbers for its types of cell.
const (
	vtkTriangle   = 5
	vtkPolygon    = 7
	vtkPolyhedron = 42
)

func writeVTU(w printer, m *mesh) {
	w.printf(`<?xml version="1.0"?>
<!-- kind: 0 input, 1 steiner, 2 cage -->
<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">
<UnstructuredGrid>
<Piece NumberOfPoints="%d" NumberOfCells="%d">
`, len(m.points), len(m.elements))
	w.labelArrays("PointData", m.pointLabels)
	w.labelArrays("CellData", m.elementLabels)
	w.text("<Points>\n")
	w.array(`type="Float64" NumberOfComponents="3"`, len(m.points), func(i int) { w.point(m.points[i]) })
	w.text("</Points>\n<Cells>\n")
	w.cellArrays(m)
	w.text("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")
}

func (w printer) array(attributes string, rows int, row func(i int)) {
	w.printf("<DataArray %s format=\"ascii\">\n", attributes)
	for i := range rows {
		row(i)
		w.text("\n")
	}
	w.text("</DataArray>\n")
}

func (w printer) labelArrays(section string, all []label) {
	if all == nil {
		return
	}
	w.printf("<%s Scalars=\"aspect\">\n", section)
	w.array(`type="Int32" Name="id"`, len(all), func(i int) { w.integers(all[i].id) })
	w.array(`type="Int32" Name="kind"`, len(all), func(i int) { w.integers(int32(all[i].kind)) })
	w.array(`type="Int32" Name="layer"`, len(all), func(i int) { w.integers(all[i].layer) })
	w.array(`type="Float64" Name="aspect"`, len(all), func(i int) { w.printf("%v", all[i].aspect) })
	w.array(`type="Int32" Name="input_row"`, len(all), func(i int) { w.integers(all[i].inputRow) })
	w.printf("</%s>\n", section)
}

// rowsWithEnds writes a row of integers for each element, and then an array of where each row ends.
func (w printer) rowsWithEnds(name, endsName string, elements []element, row func(e element) []int32) {
	ends := make([]int64, len(elements)+1)
	w.array(`type="Int64" Name="`+name+`"`, len(elements), func(i int) {
		values := row(elements[i])
		w.integers(values...)
		ends[i+1] = ends[i] + int64(len(values))
	})
	w.array(`type="Int64" Name="`+endsName+`"`, len(elements), func(i int) { w.printf("%d", ends[i+1]) })
}

func (w printer) cellArrays(m *mesh) {
	cellType := int32(vtkPolygon)
	switch {
	case m.elementLabels == nil:
		cellType = vtkTriangle
	case len(m.elements[0]) > 1:
		cellType = vtkPolyhedron
	}
	w.rowsWithEnds("connectivity", "offsets", m.elements, element.points)
	w.array(`type="UInt8" Name="types"`, len(m.elements), func(int) { w.integers(cellType) })
	if cellType == vtkPolyhedron {
		w.rowsWithEnds("faces", "faceoffsets", m.elements, countedFaces)
	}
}

// countedFaces gives the number of faces, and then each face after its number of points.
func countedFaces(e element) []int32 {
	row := []int32{int32(len(e))}
	for _, ring := range e {
		row = append(row, int32(len(ring)))
		row = append(row, ring...)
	}
	return row
}
