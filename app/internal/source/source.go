// Package source opens whatever a command is given: points, a scene, a saved
// result, a trace or a view file.
package source

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Default is the scene that opens when nothing is given.
const Default = scenes.Prefix + "tour"

// Source is an input. At most one of Result, Trace and View is set, and its
// points and options are then those that the file holds.
type Source struct {
	scenes.Input
	Result *engine.Result
	Trace  *formats.Trace
	View   *view.File
	file   io.Closer // of the trace

	exhibit  *view.Exhibit
	unedited *Source // the one that was opened, if this is for a later run
}

// Open loads a file, a scene, or standard input if the name is "-".
func Open(name string, reading scenes.Options) (*Source, error) {
	if name == "-" {
		return Read("standard input", io.NopCloser(os.Stdin), reading)
	}
	if !strings.HasPrefix(name, scenes.Prefix) {
		if file, err := os.Open(name); err == nil {
			return Read(name, file, reading)
		}
	}
	in, err := scenes.Open(name, reading)
	if err != nil {
		return nil, err
	}
	return &Source{Input: *in}, nil
}

// Readable reports whether a file is of a kind that Open reads. Results, traces and view files are JSON.
func Readable(path string) bool { return scenes.Readable(path) }

// Paste loads the text of the clipboard, in any format that is text.
func Paste(text string, reading scenes.Options) (*Source, error) {
	return Read("pasted points", io.NopCloser(strings.NewReader(text)), reading)
}

// OpenUntil is Open, but gives up on a slow input when the context ends.
func OpenUntil(ctx context.Context, name string, reading scenes.Options) (*Source, error) {
	var s *Source
	opened := make(chan error, 1)
	go func() {
		var err error
		s, err = Open(name, reading)
		opened <- err
	}()
	select {
	case err := <-opened:
		return s, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

var formatField = regexp.MustCompile(`"format"\s*:\s*"(wellspaced-[a-z]+)"`)

// Read loads a stream, and closes it once it is done with it.
func Read(name string, file io.ReadCloser, reading scenes.Options) (s *Source, err error) {
	defer func() {
		if s == nil || s.Trace == nil {
			_ = file.Close() // it was only read
		}
	}()
	in := bufio.NewReader(file)
	var head []byte
	if start, _ := in.Peek(64); bytes.HasPrefix(bytes.TrimSpace(start), []byte("{")) {
		if head, err = in.ReadBytes('\n'); err == nil && formatOf(head) != formats.TraceFormat {
			var rest []byte
			rest, err = io.ReadAll(in)
			head = append(head, rest...)
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	whole := io.MultiReader(bytes.NewReader(head), in)
	if format := formatOf(head); format != "" {
		s = &Source{Input: scenes.Input{Name: name}, file: file}
		if err := s.readSaved(format, head, whole, reading); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return s, nil
	}
	points, err := scenes.Read(name, whole, reading)
	if err != nil {
		return nil, err
	}
	return &Source{Input: *points}, nil
}

func formatOf(data []byte) string {
	if !bytes.Contains(data, []byte(`"wellspaced-`)) {
		return ""
	}
	if match := formatField.FindSubmatch(data); match != nil {
		return string(match[1])
	}
	return ""
}

func (s *Source) readSaved(format string, data []byte, whole io.Reader, reading scenes.Options) (err error) {
	if reading.Standardize || len(reading.Columns) > 0 {
		return fmt.Errorf("--columns and --standardize are for point files, and this is a %s", format)
	}
	switch format {
	case formats.TraceFormat:
		if s.Trace, err = formats.OpenTrace(whole); err == nil {
			s.Points, s.Options = s.Trace.Input, s.Trace.Settings.Options()
		}
	case view.Format:
		if s.View, err = view.ReadFile(data); err == nil {
			s.Name, s.Columns = s.View.Name, s.View.Columns
			s.Points, s.Options = s.View.Points(), s.View.Options.Engine()
			s.takeSavedExhibit()
			err = s.keepColumn(s.View.View.Style.Column)
		}
	default:
		if s.Result, err = formats.ReadResult(data); err == nil {
			s.Points, s.Options = s.Result.Input, s.Result.Options()
		}
	}
	if s.Columns == nil {
		s.Columns = scenes.AxisNames(s.Points.Dim)
	}
	return err
}

// Close lets go of a trace that will not be replayed.
func (s *Source) Close() {
	if s.Trace != nil {
		_ = s.file.Close() // it was only read
		s.Trace = nil
	}
}

// Record starts a timeline. The first replays a trace, and any later one runs the engine.
func (s *Source) Record(ctx context.Context, verify bool) (*timeline.Recording, error) {
	if trace := s.Trace; trace != nil {
		s.Trace = nil
		return timeline.Replay(ctx, trace, s.file, s.Options.MaxBytes, verify), nil
	}
	return timeline.Record(ctx, s.Points, s.Options, verify)
}
