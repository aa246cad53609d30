package mesh

import (
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"

	"wellspaced/app/internal/spatial"
	"wellspaced/scenes"
)

// takeElements gives the mesh those of a file with its own vertices: the tetrahedra, if it has both kinds.
func (m *Mesh) takeElements(own *scenes.Input) error {
	elements := own.Elements
	switch {
	case elements.Err != nil:
		return elements.Err
	case len(elements.Triangles)+len(elements.Tetrahedra) == 0:
		return fmt.Errorf("%s: %w", own.Name, ErrNoElements)
	case len(elements.Tetrahedra) > 0 && min(m.Points.Dim, own.Points.Dim) == 2:
		return fmt.Errorf("%s: it has tetrahedra, and the points are in 2D", own.Name)
	}
	rows, err := m.takeVertices(own)
	if err != nil {
		return fmt.Errorf("%s: %w", own.Name, err)
	}
	m.Corners = 4
	for _, e := range elements.Tetrahedra {
		m.Indices = append(m.Indices, rows[e[0]], rows[e[1]], rows[e[2]], rows[e[3]])
	}
	if len(m.Indices) == 0 {
		m.Corners = 3
		for _, e := range elements.Triangles {
			m.Indices = append(m.Indices, rows[e[0]], rows[e[1]], rows[e[2]])
		}
	}
	if slices.Contains([]string{".obj", ".msh", ".mesh"}, extension(own.Name)) {
		m.Base = 1
	}
	return nil
}

// takeNodes takes the vertices of a .node file, and the segments of the .poly beside it if the input has none.
func (m *Mesh) takeNodes(node string) ([]int32, error) {
	own, err := scenes.Open(node, scenes.Options{})
	if err != nil {
		return nil, err
	}
	m.Notes = append(m.Notes, "its vertices are those of "+node)
	rows, err := m.takeVertices(own)
	poly := beside(m.Name, ".poly")
	if err != nil || poly == "" || len(m.Segments) > 0 {
		return rows, err
	}
	// A .poly that cannot be read, or has other points, is not this mesh's.
	outline, err := scenes.Open(poly, scenes.Options{})
	if err == nil && len(outline.Segments) > 0 && slices.Equal(outline.Points.Coords, own.Points.Coords) {
		for _, segment := range outline.Segments {
			m.Segments = append(m.Segments, [2]int32{rows[segment[0]], rows[segment[1]]})
		}
		m.Markers = markersOf(outline)
		m.Notes = append(m.Notes, "its segments are those of "+poly)
	}
	return rows, nil
}

var firstWord = regexp.MustCompile(`(?m)^[ \t]*(\d+)`)

// firstNode returns the number of a .node file's first point, if that is a base.
func firstNode(node string) Base {
	file, err := os.Open(node)
	if err != nil {
		return GuessBase
	}
	defer func() { _ = file.Close() }()                      // it was only read
	head, _ := io.ReadAll(io.LimitReader(file, sniffLength)) // with too little, the base is guessed
	if lines := firstWord.FindAllSubmatch(head, 2); len(lines) == 2 {
		if base := Base(lines[1][1]); base == FromZero || base == FromOne {
			return base
		}
	}
	return GuessBase
}

// takeVertices returns the mesh's row for each of a file's own vertices. A vertex is the input at its place,
// or else the one that the file's precision would print there, or else is added.
func (m *Mesh) takeVertices(own *scenes.Input) ([]int32, error) {
	vertices := own.Points
	if vertices.Dim == 3 && m.Points.Dim == 2 {
		if levelAxis(vertices) != 2 {
			m.Notes = append(m.Notes, "the input is in 2D, so the third coordinate of each vertex is left out")
		}
		vertices = without(vertices, 2)
	}
	if vertices.Dim == 2 && levelAxis(m.Points) == 2 {
		vertices.Dim, vertices.Coords = 3, nil
		for at := range slices.Chunk(own.Points.Coords, 2) {
			vertices.Coords = append(vertices.Coords, at[0], at[1], m.Points.Coords[2])
		}
	}
	if vertices.Dim != m.Points.Dim {
		return nil, fmt.Errorf("its vertices are in %dD, and the input is in %dD: choose with --columns",
			vertices.Dim, m.Points.Dim)
	}
	printsAs := func(row int32, vertex []float64) bool {
		return slices.EqualFunc(m.Points.At(int(row)), vertex, func(x, printed float64) bool {
			return x == printed || math.Abs(x-printed) <= printSlack*own.Precision.Rounding(printed)
		})
	}
	// Most meshers keep the order, which tells apart even inputs that print alike.
	keepsOrder := vertices.Len() >= m.Inputs
	for row := 0; row < m.Inputs && keepsOrder; row++ {
		keepsOrder = printsAs(int32(row), vertices.At(row))
	}
	var tree *spatial.Tree
	if !keepsOrder {
		tree = spatial.OfPoints(m.Points, countTo(m.Inputs))
	}
	rows, rounded := countTo(vertices.Len()), 0
	m.Points.Coords = slices.Clip(m.Points.Coords) // they are the input's
	for i := range rows {
		vertex := vertices.At(i)
		if !keepsOrder {
			rows[i] = tree.Nearest(vertex, 1, nil)[0].Row
		}
		if int(rows[i]) >= m.Inputs || !printsAs(rows[i], vertex) {
			rows[i] = int32(m.Points.Len())
			m.Points.Coords = append(m.Points.Coords, vertex...)
			m.Slack = max(m.Slack, printSlack*own.Precision.Rounding(max(slices.Max(vertex), -slices.Min(vertex))))
		} else if !slices.Equal(m.Points.At(int(rows[i])), vertex) {
			rounded++
		}
	}
	if rounded > 0 {
		m.Notes = append(m.Notes, fmt.Sprintf("vertices taken for inputs that the file has rounded: %d", rounded))
	}
	if added := m.Points.Len() - m.Inputs; added > 0 {
		m.Notes = append(m.Notes, fmt.Sprintf("vertices that are not in the input, and count on from point %d: %d of %d",
			m.Inputs+1, added, len(rows)))
	}
	return rows, nil
}

// printSlack allows for a number that was rounded twice, as to float32 and then to decimals.
const printSlack = 2
