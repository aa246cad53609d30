package shrink

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"wellspaced/app/internal/diagnose"
	"wellspaced/app/internal/mesh"
	"wellspaced/scenes"
)

// The words that a command may have among its arguments.
const (
	candidateWord = "{}"       // the candidate's file
	outWord       = "{out}"    // a file for the mesh
	stdoutWord    = "{stdout}" // no argument: it says that the mesh is on standard output
)

// Program is a user's command, as a condition: it goes wrong on a candidate in the way that it did on the first.
// Otherwise most meshers would lead the search to two points, which they refuse for another reason.
type Program struct {
	Command   []string
	Extension string // of the candidate file
	Timeout   time.Duration
	Match     *regexp.Regexp // must be in its output, unless nil
	// Fault is the finding that its mesh must have. If it is empty, and the program is otherwise
	// content with the first candidate, it becomes the gravest in that mesh.
	Fault diagnose.Kind
	Base  mesh.Base

	// First is how it ended on the first candidate, and Last on the last that met the condition.
	First, Last *Ending
}

// Ending is how one run of a program went wrong.
type Ending struct {
	Failure string // an exit status, a signal or a timeout; empty for success
	Message string // the line of its output that says most
	Finding string // about its mesh
}

// Check returns an error unless the command can be run on a candidate.
func (p *Program) Check() error {
	switch {
	case p.Timeout <= 0:
		return errors.New("--timeout must be positive")
	case !p.has(candidateWord):
		return errors.New("the command needs {} where the candidate file goes")
	case p.has(outWord) && p.has(stdoutWord):
		return errors.New("the mesh is either in {out} or on {stdout}, so give only one")
	}
	_, err := exec.LookPath(p.Command[0])
	return errors.Join(err, p.Base.Check())
}

func (p *Program) has(placeholder string) bool {
	return slices.ContainsFunc(p.Command, func(word string) bool { return strings.Contains(word, placeholder) })
}

// Fails implements Condition. If the first candidate does not meet it, the error says why.
func (p *Program) Fails(ctx context.Context, candidate *scenes.Input) (failed bool, err error) {
	// Meshers write their output beside their input, so each candidate has a folder.
	folder, err := os.MkdirTemp("", "wellspaced-shrink-")
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	r := &run{Program: p, folder: folder, candidate: candidate}
	if err := r.start(ctx); err != nil {
		return false, err
	}
	mismatch := r.compare(ctx)
	if mismatch != nil && p.First == nil {
		return false, fmt.Errorf("on the whole input %s %w, so there is nothing to shrink", p.Command[0], mismatch)
	}
	if mismatch != nil || ctx.Err() != nil {
		return false, nil
	}
	p.Last = new(r.Ending)
	if p.First == nil {
		p.First = p.Last
	}
	return true, nil
}

// compare returns nil if the run went wrong in the way that is sought, and otherwise what it did instead.
func (r *run) compare(ctx context.Context) error {
	isFirst := r.First == nil
	switch {
	case !isFirst && r.Failure != r.First.Failure:
		return errors.New("ends in another way")
	case r.Match != nil && !r.Match.Match(r.stderr.data) && !r.Match.Match(r.stdout.data):
		return fmt.Errorf("prints nothing that matches --match%s", r.aside())
	case r.Fault != "" && r.Failure != "":
		return fmt.Errorf("fails%s, which shows no finding of %s", r.aside(), r.Fault)
	case r.Fault != "":
		return r.compareMesh(ctx)
	case r.Failure != "" || r.Match != nil:
		return nil
	case r.has(outWord) || r.has(stdoutWord):
		return r.compareMesh(ctx)
	}
	return errors.New("succeeds")
}

// aside tells how a run failed, if it did, within a sentence about something else.
func (r *run) aside() string {
	if r.Failure == "" {
		return ""
	}
	return fmt.Sprintf(" (%s)", strings.TrimSuffix(r.Failure+": "+r.Message, ": "))
}

func (r *run) compareMesh(ctx context.Context) error {
	m, err := r.readMesh(ctx)
	if err != nil {
		return fmt.Errorf("makes no mesh that can be read: %w", err)
	}
	if m.Len() == 0 {
		return errors.New("makes no mesh")
	}
	findings := diagnose.Examine(ctx, diagnose.Subject{Input: r.candidate, Mesh: m})
	i := slices.IndexFunc(findings, func(f diagnose.Finding) bool {
		return f.Kind == r.Fault || r.Fault == "" && f.Kind.IsOfMesh() && f.Severity != diagnose.Note
	})
	switch {
	case i < 0 && r.Fault == "":
		return errors.New("succeeds, and its mesh is right")
	case i < 0:
		return fmt.Errorf("makes a mesh with no finding of %s", r.Fault)
	case r.First == nil:
		// A few indices can fit either base, where many seldom do.
		r.Base = mesh.Base(fmt.Sprint(m.Base))
		r.Fault = findings[i].Kind
	}
	r.Finding = findings[i].Text
	return nil
}

// varying matches the numbers in a message, but for those of a code such as QH6115.
var varying = regexp.MustCompile(`([A-Z]{2}\d+)|[-+]?\d[\d.]*(e[-+]?\d+)?`)

// HasDrifted reports whether the last message differs from the first by more than its numbers.
func (p *Program) HasDrifted() bool {
	return varying.ReplaceAllString(p.First.Message, "$1") != varying.ReplaceAllString(p.Last.Message, "$1")
}
