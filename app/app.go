// Package app is the explorer's commands. Each takes what its flags say, does
// its work, and prints its result.
package app

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/variant"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// Command is what every command is given.
type Command struct {
	Input   string // a file, "-" or a scene
	Reading scenes.Options
	Options engine.Options
	JSON    bool // print the result as JSON
	// Results go to Out, and progress and warnings to Err.
	Out, Err io.Writer
	// Changes is laid over Options, and unlike them can turn off what the input turns on: "flat=no,order=greedy".
	Changes string
}

// ErrBadInput is in the chain of any error that is the fault of the input or the options.
var ErrBadInput = errors.New("bad input or usage")

type badInput struct{ error }

func (b badInput) Unwrap() []error { return []error{b.error, ErrBadInput} }

func bad(err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	return badInput{err}
}

// runFailure sorts an error from the engine, and adds advice.
func runFailure(err error) error {
	if _, tooClose := errors.AsType[*engine.SeparationError](err); tooClose {
		return bad(err)
	}
	return source.Advise(err)
}

func (c Command) warn(text string) { _, _ = fmt.Fprintln(c.Err, text) }

// open loads the input, lays the options over its own, and says how it was read.
func (c Command) open(ctx context.Context) (*source.Source, error) {
	s, err := source.OpenUntil(ctx, c.Input, c.Reading)
	if err != nil {
		return nil, bad(err)
	}
	if err := c.setOptions(s); err != nil {
		s.Close()
		return nil, bad(err)
	}
	if !strings.HasPrefix(c.Input, scenes.Prefix) && s.Result == nil && s.Trace == nil && s.View == nil {
		c.warn(fmt.Sprintf("%s: read %d points, from columns %s", s.Name, s.Points.Len(), strings.Join(s.Columns, ", ")))
	}
	for _, note := range s.Notes {
		c.warn(s.Name + ": " + note)
	}
	if settings, _ := s.Options.Resolve(s.Points); !settings.Proved() {
		c.warn(fmt.Sprintf("note: termination is proved only above τ = %.3g with this solver", 4/settings.Factor))
	}
	return s, nil
}

func (c Command) setOptions(s *source.Source) error {
	changes, err := variant.Parse(c.Changes)
	if err != nil {
		return err
	}
	if err := s.Vary(changes); err != nil {
		return err
	}
	return s.Override(c.Options)
}

func (c Command) probe(path string) error { return bad(atomicfile.Probe(path, c.Input)) }

// report is what a command prints.
type report interface {
	summary | exportReport | []scenes.Scene | diagnosisReport
}

// show prints a result, as JSON or as text.
func show[T report](c Command, result T, text string) error {
	if !c.JSON {
		_, err := io.WriteString(c.Out, text)
		return err
	}
	encoder := json.NewEncoder(c.Out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// quietFor is how long work runs before it shows progress.
const quietFor = 400 * time.Millisecond

// progress is a bar on a terminal, and nothing elsewhere.
type progress struct {
	out  io.Writer
	bar  *progressbar.ProgressBar
	next time.Time
}

func (c Command) progress() *progress {
	if file, ok := c.Err.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return &progress{out: file, next: time.Now().Add(quietFor)}
	}
	return &progress{}
}

func (p *progress) set(done, total int, describe func() string) {
	if p.out == nil || time.Now().Before(p.next) {
		return
	}
	p.next = time.Now().Add(100 * time.Millisecond)
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(p.out), progressbar.OptionSetWidth(24),
			progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionUseANSICodes(true))
	}
	p.bar.Describe(describe())
	_ = p.bar.Set(min(done, total-1)) // progress is not worth an error
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// watch returns options that report a run's progress.
func (p *progress) watch(s *source.Source) engine.Options {
	options := s.Options
	if p.out != nil {
		options.Progress = func(inputs, vertices int) {
			p.set(inputs, s.Points.Len(), func() string { return fmt.Sprintf("refining, %d vertices", vertices) })
		}
	}
	return options
}

// Scenes lists the generated scenes.
func (c Command) Scenes() error {
	var text strings.Builder
	for _, scene := range scenes.List() {
		fmt.Fprintf(&text, "%s%s,%s\n    %s\n", scenes.Prefix, scene.Name, scene.Defaults, scene.About)
	}
	return show(c, scenes.List(), text.String())
}
