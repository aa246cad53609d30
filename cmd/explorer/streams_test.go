//go:build unix

package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

const streamedScene = " scene:uniform,n=12 "

// inShell runs a script in which `explorer` is this program, and returns what it printed.
func inShell(t *testing.T, script string) (out, errOut string) {
	t.Helper()
	self := process(t)
	shell := exec.CommandContext(t.Context(), "sh", "-c", `explorer() { "$0" "$@"; }; `+script, self.Path)
	var stdout, stderr bytes.Buffer
	shell.Env = self.Env
	shell.Stdout, shell.Stderr = &stdout, &stderr
	if err := shell.Run(); err != nil {
		t.Fatalf("%s: %v\n%s", script, err, &stderr)
	}
	return stdout.String(), stderr.String()
}

func TestStreamsAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	inShell(t, "ln -s /dev/stdout link; ln -s link chain; ln -s /dev/fd folder; mkfifo fifo; ln -s fifo to-fifo")
	// Each script adds the data to the log. It says whether standard output is left for the summary.
	scripts := map[string]bool{
		"CMD -o - >> log":                     false,
		"CMD -o - | cat >> log":               false,
		"CMD -o /dev/stdout >> log":           false,
		"CMD -o /dev/stdout | cat >> log":     false,
		"CMD -o /dev/fd/1 >> log":             false,
		"{ cd /dev; CMD -o fd/1; } >> log":    false,
		"CMD -o chain >> log":                 false,
		"CMD -o /dev/fd/7 7>> log":            true,
		"CMD -o folder/7 7>> log":             true,
		"cat fifo >> log & CMD -o fifo; wait": true,

		"cat fifo >> log & CMD -o to-fifo; wait":                           true,
		"{ echo before >&7; CMD -o /dev/fd/7; } 7> log":                    true,
		"{ echo before; CMD -o /dev/stdout; echo; } > x; sed '$d' x > log": false,
	}
	if runtime.GOOS == "linux" {
		scripts["CMD -o /proc/self/fd/1 >> log"] = false
		scripts["CMD -o /proc/thread-self/fd/7 7>> log"] = true
		scripts["exec 7>> log; CMD -o /proc/$$/fd/7; true"] = true
	}
	for command, file := range map[string]string{"run": "plain.json", "trace": "plain.jsonl"} {
		exits(t, 0, command+streamedScene+"-o "+file)
		for script, summaryOnOut := range scripts {
			write(t, "log", "before\n")
			script = strings.ReplaceAll(script, "CMD", "explorer "+command+streamedScene)
			summary, rest := inShell(t, script)
			if !summaryOnOut {
				summary, rest = rest, summary
			}
			if read(t, "log") != "before\n"+read(t, file) {
				t.Errorf("%s: the log is not its first line and then the data:\n%.200s", script, read(t, "log"))
			}
			if !strings.Contains(summary, "worst aspect") || rest != "" {
				t.Errorf("%s: the summary is in the wrong place: %q and %q", script, summary, rest)
			}
		}
	}
	onlyFiles(t, "chain fifo folder link log plain.json plain.jsonl to-fifo x")
}

func TestDashIsTheCommandsOut(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "run"+streamedScene+"-o plain.json")
	var out, errOut bytes.Buffer
	code := execute(t.Context(), words("run"+streamedScene+"--json -o -"), &out, &errOut)
	if code != 0 || out.String() != read(t, "plain.json") {
		t.Errorf("exit %d, with %.200s", code, &out)
	}
	says(t, errOut.String(), `"worst_aspect"`)
	onlyFiles(t, "plain.json")
}

func TestStreamsThatFail(t *testing.T) {
	t.Chdir(t.TempDir())
	const points = "0,0\n1,0\n0,1\n"
	write(t, "points.csv", points)
	scripts := map[string]string{
		"explorer trace points.csv -o - >> points.csv":           "it is the input\nexit 2",
		"explorer trace points.csv -o /dev/stdout >> points.csv": "it is the input\nexit 2",
		"explorer trace points.csv -o /dev/fd/77":                "not open for writing\nexit 2",
		"explorer trace scene:walk -o /dev/fd/7 7< points.csv":   "not open for writing\nexit 2",
	}
	if runtime.GOOS == "linux" {
		scripts["explorer run points.csv -o /dev/full"] = "no space left on device\nexit 1"
		scripts["explorer trace points.csv -o - > /dev/full"] = "no space left on device\nexit 1"
	}
	for script, want := range scripts {
		_, errOut := inShell(t, script+"; echo exit $? >&2")
		says(t, errOut, want)
	}
	if read(t, "points.csv") != points {
		t.Error("the input was changed")
	}
}

func TestTheNullDeviceIsNotStandardOutput(t *testing.T) {
	if _, errOut := inShell(t, "explorer run"+streamedScene+"-o /dev/null > /dev/null"); errOut != "" {
		t.Errorf("standard error has %q", errOut)
	}
}

func TestAPipeWithNoReaderCanBeInterrupted(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := syscall.Mkfifo("fifo", 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	exitsWithin(ctx, t, exitInterrupted, words("trace"+streamedScene+"-o fifo")...)
	if info, err := os.Lstat("fifo"); err != nil || info.Mode()&os.ModeNamedPipe == 0 {
		t.Errorf("the pipe is gone: %v", err)
	}
}

// ffmpeg seeks in its output, so a video takes another road to a pipe than a still does.
func TestExportsReachAPipe(t *testing.T) {
	for _, file := range []string{"still.svg", "film.mp4"} {
		t.Run(file, func(t *testing.T) {
			t.Chdir(t.TempDir())
			export := "export" + streamedScene + "--size 64x64 "
			if file == "film.mp4" {
				other(t, "ffmpeg", "-version")
				export += "--frames 0:2 "
			}
			exits(t, 0, export+"-o "+file)
			pipe := "pipe-" + file
			inShell(t, "mkfifo "+pipe+"; cat "+pipe+" > copy & explorer "+export+"-o "+pipe+" && wait")
			if read(t, "copy") != read(t, file) {
				t.Error("the pipe did not carry the file")
			}
		})
	}
}
