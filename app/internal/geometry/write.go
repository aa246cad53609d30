package geometry

import (
	"bufio"
	"fmt"
	"strconv"
)

// printer writes text to a writer that keeps its first error. The verb %v gives
// the shortest digits that read back to the same bits.
type printer struct{ *bufio.Writer }

func (w printer) text(s string) { _, _ = w.WriteString(s) }

func (w printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// integers writes each with a space before it.
func (w printer) integers(values ...int32) {
	for _, n := range values {
		_, _ = w.Write(strconv.AppendInt(append(w.AvailableBuffer(), ' '), int64(n), 10))
	}
}

func (w printer) point(p point) { w.printf("%v %v %v", p[0], p[1], p[2]) }

// writeOBJ has nowhere to put a cell's label but the names of its groups.
func writeOBJ(w printer, m *mesh) {
	for _, p := range m.points {
		w.text("v ")
		w.point(p)
		w.text("\n")
	}
	for i, e := range m.elements {
		if m.elementLabels != nil {
			l := m.elementLabels[i]
			w.printf("g cell_%d %s layer_%d aspect_%v\n", l.id, l.kind, l.layer, l.aspect)
		}
		for _, ring := range e {
			w.text("f")
			for _, at := range ring {
				w.integers(at + 1)
			}
			w.text("\n")
		}
	}
}

func writeGeoJSON(w printer, m *mesh) {
	w.text(`{"type":"FeatureCollection","features":[`)
	separator := "\n"
	for i, l := range m.elementLabels {
		w.text(separator + `{"type":"Feature","properties":`)
		w.printf(`{"id":%d,"kind":"%s","layer":%d,"aspect":%v,"input_row":%d}`, l.id, l.kind, l.layer, l.aspect, l.inputRow)
		w.text(`,"geometry":{"type":"Polygon","coordinates":[[`)
		ring := m.elements[i][0]
		for _, at := range ring {
			w.printf("[%v,%v],", m.points[at][0], m.points[at][1])
		}
		first := m.points[ring[0]]
		w.printf("[%v,%v]]]}}", first[0], first[1])
		separator = ",\n"
	}
	w.text("\n]}\n")
}

func writePLY(w printer, m *mesh) {
	w.printf(`ply
format ascii 1.0
comment kind: 0 input, 1 steiner, 2 cage
element vertex %d
property double x
property double y
property double z
property int id
property int kind
property int layer
property double aspect
property int input_row
element face %d
property list uchar int vertex_indices
end_header
`, len(m.points), len(m.elements))
	for i, l := range m.pointLabels {
		w.point(m.points[i])
		w.printf(" %d %d %d %v %d\n", l.id, l.kind, l.layer, l.aspect, l.inputRow)
	}
	for _, e := range m.elements {
		w.text("3")
		w.integers(e[0]...)
		w.text("\n")
	}
}

// writeNode starts its attributes as a result's .node does, and has the kind as the marker too.
func writeNode(w printer, m *mesh) {
	w.printf("%d 2 4 1\n", len(m.points))
	for i, l := range m.pointLabels {
		p := m.points[i]
		w.printf("%d %v %v %d %v %d %d %d\n", i, p[0], p[1], l.layer, l.aspect, l.id, l.inputRow, l.kind)
	}
}

func writeEle(w printer, m *mesh) {
	w.printf("%d 3 0\n", len(m.elements))
	for i, e := range m.elements {
		w.text(strconv.Itoa(i))
		w.integers(e[0]...)
		w.text("\n")
	}
}
