package shrink

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"wellspaced/app/internal/formats"
	"wellspaced/app/internal/mesh"
	"wellspaced/scenes"
)

const (
	// The most that is kept of what a program prints: as messages, and as a mesh.
	maxMessages, maxMesh = 16 << 20, 1 << 30
	// lingering is how long a program's children may keep its output open after it ends.
	lingering = time.Second
	// The names of the files in a run's folder.
	candidateName, outName = "candidate", "out"
)

// run is a program's run on one candidate.
type run struct {
	*Program
	Ending
	folder         string
	candidate      *scenes.Input
	stdout, stderr capture
}

// capture keeps the start of a stream.
type capture struct {
	data  []byte
	limit int
}

func (c *capture) Write(more []byte) (int, error) {
	c.data = append(c.data, more[:min(len(more), c.limit-len(c.data))]...)
	return len(more), nil
}

func (r *run) writeCandidate(path string) error {
	write, err := formats.InputWriter(path, r.candidate.Points.Dim)
	if err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	write(w, r.candidate)
	return errors.Join(w.Flush(), file.Close())
}

// start runs the program to its end, and fills in the Ending.
func (r *run) start(ctx context.Context) error {
	path, out := filepath.Join(r.folder, candidateName+r.Extension), filepath.Join(r.folder, outName)
	if err := r.writeCandidate(path); err != nil {
		return err
	}
	fill := strings.NewReplacer(candidateWord, path, outWord, out, stdoutWord, "")
	var args []string
	for _, word := range r.Command[1:] {
		if word != stdoutWord {
			args = append(args, fill.Replace(word))
		}
	}
	r.stdout.limit, r.stderr.limit = maxMessages, maxMessages
	if r.has(stdoutWord) {
		r.stdout.limit = maxMesh
	}
	limited, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	command := exec.CommandContext(limited, r.Command[0], args...)
	command.Stdout, command.Stderr = &r.stdout, &r.stderr
	command.WaitDelay = lingering
	isolate(command)
	err := command.Run()
	// The folder's name differs from run to run.
	r.Message = strings.NewReplacer(path, candidateWord, out, outWord, r.folder, "").Replace(r.message(err != nil))
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil || errors.Is(err, exec.ErrWaitDelay) || ctx.Err() != nil:
		return ctx.Err()
	case limited.Err() != nil:
		r.Failure = fmt.Sprintf("no answer in %v", r.Timeout)
	case exited:
		r.Failure = strings.TrimSuffix(exit.String(), " (core dumped)")
	default:
		return err
	}
	return nil
}

// complaint matches a line that tells of a failure. An indented one is more likely to be part of a stack trace.
var complaint = regexp.MustCompile(`(?im)^(\S.*)?(error|fail|assert|exception|panic|fatal|abort)`)

// maxMessage is the most characters of a message that are kept.
const maxMessage = 300

// message returns the line that matches, or else the first complaint, or else the last words of a program that failed.
func (r *run) message(hasFailed bool) string {
	streams := [][]byte{r.stderr.data}
	if !r.has(stdoutWord) || hasFailed || r.Match != nil {
		streams = append(streams, r.stdout.data)
	}
	for _, pattern := range []*regexp.Regexp{r.Match, complaint} {
		for i := 0; i < len(streams) && pattern != nil; i++ {
			if span := pattern.FindIndex(streams[i]); span != nil {
				return lineAt(streams[i], span[0])
			}
		}
	}
	for _, stream := range streams {
		stream = bytes.TrimSpace(stream)
		if len(stream) > 0 && hasFailed {
			return lineAt(stream, len(stream))
		}
	}
	return ""
}

// lineAt returns the line around an offset, fit to print.
func lineAt(text []byte, offset int) string {
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:offset], '\n')+1:], []byte("\n"))
	isBlank := func(c rune) bool { return !unicode.IsGraphic(c) || unicode.IsSpace(c) }
	return strings.Join(strings.FieldsFunc(fmt.Sprintf("%.*s", maxMessage, line), isBlank), " ")
}

// readMesh finds the mesh where the command says, or else in an .ele file beside the candidate, as TetGen leaves it.
func (r *run) readMesh(ctx context.Context) (*mesh.Mesh, error) {
	if r.has(stdoutWord) {
		return mesh.Read(ctx, "its standard output", bytes.NewReader(r.stdout.data), r.candidate, r.Base)
	}
	files, err := os.ReadDir(r.folder)
	if err != nil {
		return nil, err
	}
	// A program may add an extension to the name that it was given.
	i := slices.IndexFunc(files, func(file os.DirEntry) bool { return filepath.Ext(file.Name()) == ".ele" })
	if i < 0 {
		i = slices.IndexFunc(files, func(file os.DirEntry) bool { return strings.HasPrefix(file.Name(), outName) })
	}
	switch {
	case i >= 0:
		return mesh.Open(ctx, filepath.Join(r.folder, files[i].Name()), r.candidate, r.Base)
	case r.has(outWord):
		return nil, errors.New("it did not write {out}")
	}
	return nil, errors.New("say where it goes, with {out} or {stdout} among the arguments")
}
