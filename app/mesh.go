package app

import (
	"context"
	"errors"
	"fmt"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/source"
)

// Meshing names another program's mesh of the input. The zero value names none.
type Meshing struct {
	File string // "-" for standard input
	// IndexBase is "0" or "1", for a file of indices. If it is empty, the indices decide.
	IndexBase string
}

// withVertices returns the command with an input: its own, or else the vertices of the mesh.
func (c Command) withVertices(m Meshing) (Command, error) {
	var err error
	switch {
	case m.File == "" && m.IndexBase != "":
		err = errors.New("--index-base needs --mesh")
	case m.File == "-" && (c.Input == "" || c.Input == "-"):
		err = errors.New("with the mesh on standard input, the points must be in a file: INPUT --mesh -")
	case m.File != "" && c.Input == "":
		c.Input, err = mesh.VerticesOf(m.File)
	}
	return c, bad(err)
}

// openMesh reads the mesh over an input, if there is one, and says how it was read.
func (c Command) openMesh(ctx context.Context, m Meshing, s *source.Source) (*mesh.Mesh, error) {
	if m.File == "" {
		return nil, nil
	}
	read, err := until(ctx, func() (*mesh.Mesh, error) {
		return mesh.Open(ctx, m.File, &s.Input, mesh.Base(m.IndexBase))
	})
	if err != nil {
		return nil, bad(err)
	}
	c.warn(fmt.Sprintf("%s: read %s", read.Name, read.Size()))
	for _, note := range read.Notes {
		c.warn(read.Name + ": " + note)
	}
	if read.IsSurface() {
		c.warn(read.Name + ": it is a surface; if that is a terrain, --columns x,y judges it as a mesh of the plane")
	}
	return read, nil
}

// isSingle reads a --precision.
func isSingle(precision string) (bool, error) {
	if precision != "" && precision != "float64" && precision != "float32" {
		return false, bad(fmt.Errorf("--precision %q is neither float64 nor float32", precision))
	}
	return precision == "float32", nil
}

// until gives up on work that cannot be stopped, such as reading a pipe, when the context ends.
func until[T any](ctx context.Context, work func() (*T, error)) (*T, error) {
	var result *T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
