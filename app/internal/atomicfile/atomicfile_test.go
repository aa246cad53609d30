//go:build unix

package atomicfile

import (
	"bufio"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func writing(text string) func(w *bufio.Writer) error {
	return func(w *bufio.Writer) error {
		_, err := w.WriteString(text)
		return err
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestALinkLeadsWhereTheSystemWouldGo(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "deep"),
		os.Symlink("deep/../target", "link"), os.Symlink("loop", "loop"))
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"a new file", "its replacement"} {
		if err := Write(t.Context(), "link", writing(text)); err != nil {
			t.Fatal(err)
		}
		holds(t, "a/target", text)
	}
	if Probe("loop") == nil {
		t.Error("a link to itself can be written")
	}
}

func TestFilesThatBelongTogetherFailTogether(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := Write(t.Context(), "first", writing("old")); err != nil {
		t.Fatal(err)
	}
	failure := errors.New("the second failed")
	err := WriteAll(t.Context(), Output{Path: "first", Write: writing("new")},
		Output{Path: "second", Write: func(*bufio.Writer) error { return failure }})
	if !errors.Is(err, failure) {
		t.Errorf("got the error %v", err)
	}
	holds(t, "first", "old")
	if names, _ := filepath.Glob("*"); len(names) != 1 {
		t.Errorf("the folder holds %q", names)
	}
}
