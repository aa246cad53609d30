package view

import (
	"errors"
	"math"
	"slices"
	"sync"

	"wellspaced/app/internal/mesh"
	"wellspaced/engine"
)

// The parts that draw an Exhibit.
const (
	Mesh     Part = "mesh"
	Segments Part = "segments"
)

// Exhibit is what the user has brought besides points: another mesher's mesh, segments, or both.
// It is never changed in place.
type Exhibit struct {
	*mesh.Mesh
	// IsOutline says that there are only segments.
	IsOutline bool
	Index     func() *mesh.Index
	// Verdict and Faults are empty until the mesh has been judged.
	Verdict string
	Faults  []Fault
}

// Fault is the elements or the facets that have one kind of fault, each as its rows.
type Fault struct {
	Label string
	Rank  int // of its kind, from 0 for the gravest, which gives it its colour
	Rows  [][]int32
}

// NewExhibit returns one of a mesh. Its index is made when it is first needed.
func NewExhibit(m *mesh.Mesh, isOutline bool) *Exhibit {
	return &Exhibit{Mesh: m, IsOutline: isOutline, Index: sync.OnceValue(func() *mesh.Index { return mesh.NewIndex(m) })}
}

// HasElements reports whether there is a mesh, though it may be an empty one.
func (e *Exhibit) HasElements() bool { return e != nil && !e.IsOutline }

// SetExhibit puts an exhibit on show, or takes away the last if it is nil. A level mesh in 3D is seen in its plane.
func (s *Style) SetExhibit(e *Exhibit) {
	s.Exhibit = e
	s.Shown = s.Shown.With(Mesh, e.HasElements()).With(Segments, e != nil && len(e.Segments) > 0)
	if e.HasElements() && e.PlaneAxes() != nil {
		s.Slice = Slice{Axes: e.PlaneAxes()}
	}
}

// IsOfExhibit reports whether the picture is of the exhibit alone, as it is before the run has made anything.
func (v *View) IsOfExhibit() bool {
	e := v.Style.Exhibit
	isProof := v.Mark != nil && v.Mark.Proof != nil
	return e != nil && (isProof || v.Step == 0 && e.HasElements() && v.Style.Shown.Has(Mesh))
}

// savedExhibit is an Exhibit as a view file holds it. Rows count on from the input's into those added.
type savedExhibit struct {
	Name     string     `json:"name,omitempty"`
	Added    []float64  `json:"added,omitempty"`
	Corners  int        `json:"corners"` // 0 for an outline
	Indices  []int32    `json:"indices,omitempty"`
	Midside  []int32    `json:"midside,omitempty"`
	Segments [][2]int32 `json:"segments,omitempty"`
	Slack    float64    `json:"slack,omitempty"`
	// Markers is absent if the outline does not say where its holes are, and empty if it says that there are none.
	Markers []float64 `json:"markers,omitzero"`
}

func (e *Exhibit) saved() *savedExhibit {
	if e == nil {
		return nil
	}
	s := &savedExhibit{
		Name: e.Name, Added: e.Points.Coords[e.Inputs*e.Points.Dim:], Corners: e.Corners,
		Indices: e.Indices, Midside: e.Midside, Segments: e.Segments, Slack: e.Slack,
	}
	if e.HasMarkers() {
		s.Markers = append([]float64{}, e.Markers.Coords...)
	}
	if e.IsOutline {
		s.Corners = 0
	}
	return s
}

func (s *savedExhibit) over(input engine.Points) (*Exhibit, error) {
	if s == nil {
		return nil, nil
	}
	m := &mesh.Mesh{
		Name: s.Name, Points: engine.Points{Dim: input.Dim, Coords: slices.Concat(input.Coords, s.Added)},
		Inputs: input.Len(), Corners: max(s.Corners, 3),
		Indices: s.Indices, Midside: s.Midside, Segments: s.Segments, Slack: s.Slack,
	}
	if s.Markers != nil {
		m.Markers = engine.Points{Dim: 2, Coords: s.Markers}
	}
	rows := slices.Concat(s.Indices, s.Midside)
	for _, segment := range s.Segments {
		rows = append(rows, segment[:]...)
	}
	isFar := func(x float64) bool { return math.Abs(x) > engine.MaxCoordinate }
	isWhole := within(float64(input.Dim), 2, 3) && len(s.Added)%input.Dim == 0 && len(s.Indices)%m.Corners == 0
	hasFar := slices.ContainsFunc(slices.Concat(s.Added, s.Markers), isFar)
	if !isWhole || len(s.Markers)%2 != 0 || m.Corners > input.Dim+1 || !areRows(rows, m.Points) || hasFar {
		return nil, errors.New("the mesh does not fit the input")
	}
	return NewExhibit(m, s.Corners == 0), nil
}

func areRows(rows []int32, points engine.Points) bool {
	return len(rows) == 0 || slices.Min(rows) >= 0 && int(slices.Max(rows)) < points.Len()
}
