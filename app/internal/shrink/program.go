package shrink

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/formats"
	"wellspaced/engine"
)

// Program is a user's command, as a condition: it fails on a candidate in the
// way that it failed on the first. Otherwise most meshers would lead the search
// to two points, which they refuse for another reason.
type Program struct {
	Command   []string
	Extension string // of the candidate file
	Timeout   time.Duration
	// Failure is how the program ended on the whole input.
	Failure string
}

// Check returns an error unless the command can be run on a candidate.
func (p *Program) Check() error {
	if !slices.ContainsFunc(p.Command, func(word string) bool { return strings.Contains(word, "{}") }) {
		return errors.New("the command needs {} where the candidate file goes")
	}
	_, err := exec.LookPath(p.Command[0])
	return err
}

// Fails implements Condition.
func (p *Program) Fails(ctx context.Context, points engine.Points) (failed bool, err error) {
	// Meshers write their output beside their input, so each candidate has a folder.
	folder, err := os.MkdirTemp("", "wellspaced-shrink-")
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "candidate"+p.Extension)
	write, err := formats.PointWriter(path, points.Dim)
	if err != nil {
		return false, err
	}
	if err := atomicfile.Write(ctx, path, func(w *bufio.Writer) error {
		write(w, points)
		return nil
	}); err != nil {
		return false, err
	}
	failure, err := p.run(ctx, path)
	if p.Failure == "" {
		p.Failure = failure
	}
	return failure != "" && failure == p.Failure, err
}

func (p *Program) run(ctx context.Context, path string) (failure string, err error) {
	limited, cancel := context.WithTimeout(ctx, p.Timeout)
	defer cancel()
	args := slices.Clone(p.Command[1:])
	for i, word := range args {
		args[i] = strings.ReplaceAll(word, "{}", path)
	}
	command := exec.CommandContext(limited, p.Command[0], args...)
	isolate(command)
	err = command.Run()
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil || ctx.Err() != nil:
		return "", ctx.Err()
	case limited.Err() != nil:
		return fmt.Sprintf("no answer in %v", p.Timeout), nil
	case exited:
		return strings.TrimSuffix(exit.String(), " (core dumped)"), nil
	}
	return "", err
}
