package app

import (
	"bufio"
	"context"
	"errors"
	"os"
	"path/filepath"

	"wellspaced/app/internal/atomicfile"
)

// standardOutput is the path that means Command.Out.
const standardOutput = "-"

// takesOut reports whether a path is Out, as "-" or under a name such as /dev/stdout.
func (c Command) takesOut(path string) bool {
	file, isFile := c.Out.(*os.File)
	return path == standardOutput || (isFile && atomicfile.Reaches(path, file))
}

// probeOutput refuses a path that cannot be written or is the input, before any work is done.
func (c Command) probeOutput(path string) error {
	if path != standardOutput {
		return c.probe(path)
	}
	if file, isFile := c.Out.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && atomicfile.IsInput(info, c.Input) {
			return bad(errors.New("cannot write standard output: it is the input"))
		}
	}
	return nil
}

// writeOutput writes a file whole or not at all, and writes through to "-", a device or a pipe.
func (c Command) writeOutput(ctx context.Context, path string, write func(w *bufio.Writer) error) error {
	return c.writeOutputs(ctx, atomicfile.Output{Path: path, Write: write})
}

// writeOutputs is writeOutput for files that belong together.
func (c Command) writeOutputs(ctx context.Context, outputs ...atomicfile.Output) error {
	routed := make([]atomicfile.Output, len(outputs))
	for i, output := range outputs {
		if c.takesOut(output.Path) {
			output.Path, output.Stream = outputName(output.Path), c.Out
		}
		routed[i] = output
	}
	return atomicfile.WriteAll(ctx, routed...)
}

// reporting returns the command to show a summary with. Its Out is Err if the
// data at one of the paths has taken Out.
func (c Command) reporting(paths ...string) Command {
	for _, path := range paths {
		if c.takesOut(path) {
			c.Out = c.Err
			break
		}
	}
	return c
}

// outputName is a path as a sentence gives it.
func outputName(path string) string {
	if path == standardOutput {
		return "standard output"
	}
	return path
}

// formatPath returns a path whose extension gives the format to write. Streams
// seldom have one, and then take the fallback, such as ".json".
func formatPath(path, fallback string) string {
	if filepath.Ext(path) == "" && (path == standardOutput || atomicfile.IsStream(path)) {
		return path + fallback
	}
	return path
}
