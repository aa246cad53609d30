//go:build unix

package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"wellspaced/engine"
)

// usage is what a whole process took, and the vertices that it reported.
type usage struct {
	cpu, elapsed    float64 // in seconds
	bytes, vertices float64
}

func (u usage) perVertex() usage {
	return usage{cpu: u.cpu / u.vertices, elapsed: u.elapsed / u.vertices, bytes: u.bytes / u.vertices, vertices: 1}
}

// cpuSeconds is the time that this process has run, on all cores together.
func cpuSeconds() float64 {
	var used syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()).Seconds()
}

func (u usage) String() string {
	text := fmt.Sprintf("%.3g s CPU, %.3g s elapsed, %.0f MB", u.cpu, u.elapsed, u.bytes/1e6)
	if u.vertices > 0 {
		text += fmt.Sprintf(", %.0f vertices", u.vertices)
	}
	return text
}

var vertexCount = regexp.MustCompile(`(?:vertices"?|Mesh points): (\d+)`)

func measure(args []string) usage {
	// A child's peak memory starts at its parent's, so a fresh shell stands between.
	command := exec.Command("/usr/bin/time", slices.Concat([]string{"-f", "peak %M"}, args)...)
	if runtime.GOOS != "linux" {
		command = exec.Command(args[0], args[1:]...)
	}
	start := time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		log.Fatalf("%q: %v\n%s", args, err, output)
	}
	state := command.ProcessState
	u := usage{cpu: (state.UserTime() + state.SystemTime()).Seconds(), elapsed: time.Since(start).Seconds()}
	if _, peak, found := strings.Cut(string(output), "peak "); found {
		u.bytes, _ = strconv.ParseFloat(strings.TrimSpace(peak), 64)
		u.bytes *= 1024
	} else if used, ok := state.SysUsage().(*syscall.Rusage); ok {
		u.bytes = float64(used.Maxrss)
	}
	if match := vertexCount.FindSubmatch(output); match != nil {
		u.vertices, _ = strconv.ParseFloat(string(match[1]), 64)
	}
	return u
}

// alternate runs the commands in turn, several times, and returns each one's medians.
func alternate(rounds int, commands ...[]string) (medians []usage) {
	runs := make([][]usage, len(commands))
	for range rounds {
		for i, args := range commands {
			runs[i] = append(runs[i], measure(args))
		}
	}
	for _, all := range runs {
		medians = append(medians, usage{
			cpu:      median(all, func(u usage) float64 { return u.cpu }),
			elapsed:  median(all, func(u usage) float64 { return u.elapsed }),
			bytes:    median(all, func(u usage) float64 { return u.bytes }),
			vertices: all[0].vertices,
		})
	}
	return medians
}

func median(runs []usage, of func(usage) float64) float64 {
	slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(of(a), of(b)) })
	return of(runs[len(runs)/2])
}

// scratch is a temporary folder with the explorer built in it.
type scratch struct{ folder string }

func newScratch() scratch {
	folder, err := os.MkdirTemp("", "wellspaced-benchmarks-")
	check(err)
	s := scratch{folder}
	measure([]string{"go", "build", "-o", s.path("explorer"), "./cmd/explorer"})
	return s
}

func (s scratch) close() { check(os.RemoveAll(s.folder)) }

func (s scratch) path(name string) string { return filepath.Join(s.folder, name) }

// save writes points as text, between a header and a footer, with each row numbered if asked.
func (s scratch) save(name, header, footer string, numbered bool, points engine.Points) string {
	var b strings.Builder
	b.WriteString(header)
	for row := range points.Len() {
		if numbered {
			fmt.Fprint(&b, row, " ")
		}
		b.WriteString(strings.Trim(fmt.Sprint(points.At(row)), "[]") + "\n")
	}
	check(os.WriteFile(s.path(name), []byte(b.String()+footer), 0o644))
	return s.path(name)
}

func (s scratch) ours(input string) []string {
	return []string{s.path("explorer"), "run", input, "--json"}
}

// forQhull writes one file that both programs read.
func (s scratch) forQhull(name string, points engine.Points) (ours, qhull []string) {
	path := s.save(name, fmt.Sprintf("%d points\n%d\n", points.Dim, points.Len()), "", false, points)
	return s.ours(path), []string{"qdelaunay", "s", "Pp", "TI", path}
}
