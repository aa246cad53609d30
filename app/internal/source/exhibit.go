package source

import (
	"slices"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Exhibit returns the mesh and the segments to draw, or nil if there are neither.
func (s *Source) Exhibit() *view.Exhibit {
	if s.exhibit == nil && len(s.Segments) > 0 && (s.Points.Dim == 2 || s.Points.Dim == 3) {
		outline := &mesh.Mesh{Points: s.Points, Inputs: s.Points.Len(), Corners: 3, Segments: s.Segments}
		s.exhibit = view.NewExhibit(outline, true)
	}
	return s.exhibit
}

// SetExhibit gives the points as they are now a mesh.
func (s *Source) SetExhibit(e *view.Exhibit) { s.exhibit, s.unedited = e, nil }

// Dress gives a style the source's exhibit, unless it has that already, as a view file's does.
func (s *Source) Dress(style *view.Style) {
	if style.Exhibit != s.Exhibit() {
		style.SetExhibit(s.Exhibit())
	}
}

// Mesh returns another mesher's, or nil.
func (s *Source) Mesh() *mesh.Mesh {
	if s.exhibit.HasElements() {
		return s.exhibit.Mesh
	}
	return nil
}

// takeSavedExhibit takes that of a view file.
func (s *Source) takeSavedExhibit() {
	s.exhibit = s.View.View.Style.Exhibit
	if s.exhibit == nil {
		return
	}
	isAdded := func(segment [2]int32) bool { return int(max(segment[0], segment[1])) >= s.exhibit.Inputs }
	s.Segments = slices.DeleteFunc(slices.Clone(s.exhibit.Segments), isAdded)
}

// Edited returns a source for another run, on points that may have changed. What the files said
// of the old ones, such as their segments and their mesh, is put away until the edits are undone.
func (s *Source) Edited(points engine.Points) *Source {
	first := s
	if s.unedited != nil {
		first = s.unedited
	}
	edited := &Source{Input: first.Input, exhibit: first.exhibit, unedited: first}
	if !slices.Equal(points.Coords, first.Points.Coords) {
		edited.Points, edited.exhibit = points, nil
		edited.Segments, edited.Closing = nil, nil
		edited.Elements = scenes.Elements{}
	}
	return edited
}

// HasPutAway reports whether edits have parted the points from their mesh or their segments.
func (s *Source) HasPutAway() bool {
	return s.unedited != nil && s.unedited.Exhibit() != nil && s.Exhibit() == nil
}
