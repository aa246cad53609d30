package read

import (
	"fmt"
	"strconv"
)

// frames picks one frame of a simulation: the first, or that of --timestep.
type frames struct {
	wanted string
	steps  []string // of the frames so far; where a file gives none, their places from 0
	picked *table
	step   string // of the picked frame
}

func newFrames(o Options) (*frames, error) {
	f := &frames{wanted: o.Timestep}
	if f.wanted != "" {
		step, err := strconv.ParseUint(f.wanted, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("--timestep %q must be a whole number", f.wanted)
		}
		f.wanted = strconv.FormatUint(step, 10)
	}
	return f, nil
}

// begin counts a frame, and reports whether it is the one to read.
func (f *frames) begin(step string) bool {
	if n, err := strconv.ParseUint(step, 10, 64); err == nil {
		step = strconv.FormatUint(n, 10)
	} else {
		step = strconv.Itoa(len(f.steps))
	}
	f.steps = append(f.steps, step)
	isWanted := f.picked == nil && (f.wanted == "" || f.wanted == step)
	if isWanted {
		f.step = step
	}
	return isWanted
}

// done forgives a fault in a later frame, as a simulation that still runs leaves one.
func (f *frames) done(fault error) (*table, error) {
	switch {
	case f.picked == nil && fault != nil:
		return nil, fault
	case f.picked == nil:
		return nil, fmt.Errorf("--timestep: there is no timestep %s; the file has %s", f.wanted, list(f.steps))
	case len(f.steps) > 1 && f.wanted == "":
		const first = "read the first of %d frames; --timestep picks another of %s"
		f.picked.note(fmt.Sprintf(first, len(f.steps), list(f.steps)))
	case len(f.steps) > 1:
		f.picked.note(fmt.Sprintf("read timestep %s, of %d frames", f.step, len(f.steps)))
	}
	if fault != nil {
		f.picked.note("a later frame is faulty: " + fault.Error())
	}
	f.picked.hasFrames = true
	return f.picked, nil
}

// skipLines passes over the atoms of a frame that is not wanted.
func skipLines(l *lines, n int) error {
	for i := range n {
		if !l.next() {
			return l.truncated("points", i, n)
		}
	}
	return nil
}
