// Package platforms tries a release's archives as their users would. platforms.sh runs it.
package platforms

import (
	"archive/zip"
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// patience is long, since emulators and software GL are slow.
const patience = 3 * time.Minute

const points = "x,y\n0,0\n1,0\n0.3,0.9\n0.31,0.9\n"

// longX needs every digit that a float64 has.
const longX = "0.30000000000000004"

// unpack returns the folder that the archive for a system, such as linux-amd64, holds.
func unpack(t *testing.T, system string) string {
	t.Helper()
	prefix := os.Getenv("WELLSPACED_ARCHIVES")
	if prefix == "" {
		t.Skip("cmd/explorer/platforms.sh runs this on a release")
	}
	name, folder := prefix+"-"+system, t.TempDir()
	if archive, err := zip.OpenReader(name + ".zip"); err == nil {
		must(t, os.CopyFS(folder, archive))
		must(t, archive.Close())
	} else if _, err := os.Stat(name + ".tar.gz"); err == nil {
		run(t, "tar", "-C", folder, "-xzf", name+".tar.gz")
	} else {
		t.Skipf("the release has no archive for %s", system)
	}
	return filepath.Join(folder, filepath.Base(name))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run fails where a program is missing: a release is not to pass untried.
func run(t *testing.T, name string, args ...string) string {
	t.Helper()
	// The output goes to a file, since Wine's services would hold a pipe open.
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stdout, command.Stderr = log, log
	err = command.Run()
	must(t, log.Close())
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, read(t, log.Name()))
	}
	return read(t, log.Name())
}

// program runs in the background, until the test ends at the latest.
type program struct {
	*exec.Cmd
	ended chan struct{}
}

func start(t *testing.T, command *exec.Cmd) program {
	t.Helper()
	p := program{command, make(chan struct{})}
	p.Cancel = func() error { return p.Process.Signal(os.Interrupt) }
	p.WaitDelay = 10 * time.Second
	must(t, p.Start())
	go func() {
		_ = p.Wait() // exits reads the code
		close(p.ended)
	}()
	t.Cleanup(func() { <-p.ended })
	return p
}

func (p program) exits(t *testing.T, want int) {
	t.Helper()
	select {
	case <-p.ended:
	case <-time.After(patience):
		t.Fatalf("%s is still running", p)
	}
	if code := p.ProcessState.ExitCode(); code != want {
		t.Fatalf("%s: exit %d, want %d", p, code, want)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func write(t *testing.T, name, text string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

// await waits until some text matches a pattern.
func await(t *testing.T, pattern string, text func() string) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for !regexp.MustCompile(pattern).MatchString(text()) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %q in %q", pattern, text())
		}
		time.Sleep(200 * time.Millisecond)
	}
}

// screen is an X server of a test's own.
type screen struct{ t *testing.T }

// newScreen also gives the test an empty home, so that no settings are read or left.
func newScreen(t *testing.T) screen {
	t.Setenv("HOME", filepath.Join(t.TempDir(), "a $lecturer's 100% home"))
	must(t, os.Mkdir(os.Getenv("HOME"), 0o755))
	t.Setenv("WELLSPACED_SETTINGS", "")
	for _, name := range []string{"CONFIG", "DATA", "CACHE", "STATE"} {
		t.Setenv("XDG_"+name+"_HOME", "")
	}
	flags := strings.Fields("-displayfd 1 -screen 0 1280x720x24 -nolisten tcp -noreset")
	server := exec.CommandContext(t.Context(), "Xvfb", flags...)
	pipe, err := server.StdoutPipe()
	must(t, err)
	start(t, server)
	number, err := bufio.NewReader(pipe).ReadString('\n')
	must(t, err)
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
	return screen{t}
}

// titles returns those of the visible windows, one a line.
func (s screen) titles() string {
	search := strings.Fields("search --onlyvisible --name . getwindowname %@")
	titles, _ := exec.CommandContext(s.t.Context(), "xdotool", search...).Output() // it fails when there are none
	return string(titles)
}

func (s screen) shows(pattern string) {
	s.t.Helper()
	await(s.t, pattern, s.titles)
}

// do pauses after each action, since software GL may take long over a frame.
func (s screen) do(actions ...string) {
	s.t.Helper()
	for _, action := range actions {
		run(s.t, "xdotool", strings.Fields(action)...)
		time.Sleep(time.Second)
	}
}

func (s screen) focus() { s.do("search --onlyvisible --name wellspaced windowfocus") }

// sameRuns compares another build, which a command starts, with that for linux-amd64.
func sameRuns(t *testing.T, command ...string) {
	native := filepath.Join(unpack(t, "linux-amd64"), "explorer")
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("точки.csv", []byte(points), 0o644))
	jobs := []string{"run точки.csv", "trace scene:tour", "trace scene:pair --solver ellipsoid"}
	for _, scene := range regexp.MustCompile(`(?m)^scene:[\w-]+`).FindAllString(run(t, native, "scenes"), -1) {
		jobs = append(jobs, "run "+scene)
	}
	if len(jobs) < 20 {
		t.Fatalf("found too few scenes: %q", jobs)
	}
	for _, job := range jobs {
		args := strings.Fields(job + " -o")
		extension := map[string]string{"run": ".json", "trace": ".jsonl"}[args[0]]
		run(t, native, append(args, "native"+extension)...)
		run(t, command[0], append(append(command[1:], args...), "other"+extension)...)
		if read(t, "native"+extension) != read(t, "other"+extension) {
			t.Errorf("%s gives other bytes", job)
		}
		must(t, os.Remove("other"+extension))
	}
	t.Logf("compared %d runs", len(jobs))
}
