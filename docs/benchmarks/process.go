//go:build unix

package main

import (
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
	seconds, bytes, vertices float64
}

func (u usage) String() string {
	text := fmt.Sprintf("%.3g s, %.0f MB", u.seconds, u.bytes/1e6)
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
	u := usage{seconds: time.Since(start).Seconds()}
	if _, peak, found := strings.Cut(string(output), "peak "); found {
		u.bytes, _ = strconv.ParseFloat(strings.TrimSpace(peak), 64)
		u.bytes *= 1024
	} else if used, ok := command.ProcessState.SysUsage().(*syscall.Rusage); ok {
		u.bytes = float64(used.Maxrss)
	}
	if match := vertexCount.FindSubmatch(output); match != nil {
		u.vertices, _ = strconv.ParseFloat(string(match[1]), 64)
	}
	return u
}

// alternate runs the commands in turn, several times, and returns each one's medians.
func alternate(rounds int, commands ...[]string) (medians []usage) {
	seconds, bytes := make([][]float64, len(commands)), make([][]float64, len(commands))
	medians = make([]usage, len(commands))
	for range rounds {
		for i, args := range commands {
			medians[i] = measure(args)
			seconds[i], bytes[i] = append(seconds[i], medians[i].seconds), append(bytes[i], medians[i].bytes)
		}
	}
	for i := range medians {
		medians[i].seconds, medians[i].bytes = median(seconds[i]), median(bytes[i])
	}
	return medians
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// workshop is a temporary folder with the explorer built in it.
type workshop struct{ folder string }

func newWorkshop() workshop {
	folder, err := os.MkdirTemp("", "wellspaced-benchmarks-")
	check(err)
	w := workshop{folder}
	measure([]string{"go", "build", "-o", w.path("explorer"), "./cmd/explorer"})
	return w
}

func (w workshop) close() { check(os.RemoveAll(w.folder)) }

func (w workshop) path(name string) string { return filepath.Join(w.folder, name) }

// save writes points as text, between a header and a footer, with each row numbered if asked.
func (w workshop) save(name, header, footer string, numbered bool, points engine.Points) string {
	var b strings.Builder
	b.WriteString(header)
	for row := range points.Len() {
		if numbered {
			fmt.Fprint(&b, row, " ")
		}
		b.WriteString(strings.Trim(fmt.Sprint(points.At(row)), "[]") + "\n")
	}
	check(os.WriteFile(w.path(name), []byte(b.String()+footer), 0o644))
	return w.path(name)
}

func (w workshop) ours(input string) []string {
	return []string{w.path("explorer"), "run", input, "--json"}
}

// forQhull writes one file that both programs read.
func (w workshop) forQhull(name string, points engine.Points) (ours, qhull []string) {
	path := w.save(name, fmt.Sprintf("%d points\n%d\n", points.Dim, points.Len()), "", false, points)
	return w.ours(path), []string{"qdelaunay", "s", "Pp", "TI", path}
}
