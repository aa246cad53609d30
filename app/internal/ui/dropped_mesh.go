package ui

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/view"
	"wellspaced/scenes"
)

// meshSetting is what was on screen when the user gave a file, which may be a mesh of it.
type meshSetting struct {
	ctx   context.Context
	doc   *document
	input scenes.Input
}

// loadOver is load for a file that the user has just given.
func (o *opener) loadOver(origin Origin) {
	origin.showsElements = true
	if shown := o.work.doc.origin; shown == nil || absolute(shown.Name) != absolute(origin.Name) || origin.open != nil {
		origin.over = &meshSetting{o.ctx, o.work.doc, o.work.doc.source.Input}
	}
	o.load(origin)
}

// readIndices takes a file of indices for a mesh of the points on screen. Any other it hands back unread.
func (r *opened) readIndices(in *bufio.Reader) (unread io.Reader, err error) {
	const headLength = 1 << 16
	over, name := r.origin.over, r.origin.Name
	head, _ := in.Peek(headLength) // an error comes up again when it is read
	if over == nil || r.hasNodeFile() || !mesh.MayBeIndices(name, head) {
		return in, nil
	}
	data, err := io.ReadAll(in)
	if err != nil || !mesh.IsIndices(name, data, &over.input) {
		return bytes.NewReader(data), err
	}
	m, err := mesh.Read(over.ctx, name, bytes.NewReader(data), &over.input, mesh.GuessBase)
	if err != nil {
		return nil, fmt.Errorf("%w; it was taken for a mesh of the points on screen, so open its own points first", err)
	}
	r.mesh, r.meshOver = indexed(m), over.doc
	r.isDoubtful = len(m.Indices) <= 2*m.Corners && !strings.EqualFold(filepath.Ext(name), ".ele")
	return nil, nil
}

// indexed returns an exhibit that will not keep its first frame waiting.
func indexed(m *mesh.Mesh) *view.Exhibit {
	e := view.NewExhibit(m, false)
	e.Index()
	return e
}

func (r *opened) hasNodeFile() bool {
	if !r.origin.IsFile() || !strings.EqualFold(filepath.Ext(r.origin.Name), ".ele") {
		return false
	}
	_, err := mesh.VerticesOf(r.origin.Name)
	return err == nil
}

// takeElements makes a file's own elements a mesh of the points on screen if they share most, and else of its own.
// Elements that make no mesh leave it a file of points.
func (r *opened) takeElements() {
	own := &r.source.Input
	if !r.origin.showsElements || len(own.Elements.Triangles)+len(own.Elements.Tetrahedra) == 0 {
		return
	}
	meshOf := func(input *scenes.Input) (*mesh.Mesh, error) {
		if r.hasNodeFile() { // there may be segments beside it, too
			return mesh.Open(context.Background(), r.origin.Name, input, mesh.GuessBase)
		}
		return mesh.Over(input, own)
	}
	if over := r.origin.over; over != nil {
		if m, err := meshOf(&over.input); err == nil && m.IsOfInput(own.Points.Len()) {
			r.source, r.mesh, r.meshOver = nil, indexed(m), over.doc
			return
		}
	}
	m, err := meshOf(own)
	if err != nil {
		own.Notes = append(own.Notes, "its elements are left out: "+err.Error())
		return
	}
	r.source.SetExhibit(indexed(m))
}

func (o *opener) showMesh(result opened) {
	if o.work.latest() != result.meshOver {
		o.dialogs.fail(errors.New("the points changed while " + shortName(result.mesh.Name) + " was read, so give it again"))
		return
	}
	o.tutor.close()
	o.work.setMesh(result.mesh)
}
