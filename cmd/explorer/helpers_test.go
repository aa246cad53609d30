package main

import (
	"bytes"
	"context"
	"image"
	_ "image/gif"
	_ "image/png"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// asProgram makes the test binary act as the explorer, for tests that need a process.
const asProgram = "WELLSPACED_TEST_AS_PROGRAM"

const settingsVariable = "WELLSPACED_SETTINGS"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	// No test may read or write the settings of whoever runs it.
	settings, err := os.MkdirTemp("", "settings")
	if err != nil || os.Setenv(settingsVariable, settings) != nil {
		log.Fatal("cannot make a folder for settings: ", err)
	}
	defer func() { _ = os.RemoveAll(settings) }()
	m.Run()
}

func process(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), self, args...)
	command.Env = append(os.Environ(), asProgram+"=1", "DISPLAY=", "WAYLAND_DISPLAY=")
	return command
}

// words splits a command line at spaces, and then turns ~ into a space.
func words(line string) []string {
	args := strings.Fields(line)
	for i, arg := range args {
		args[i] = strings.ReplaceAll(arg, "~", " ")
	}
	return args
}

func exits(t *testing.T, want int, line string) (output string) {
	t.Helper()
	return exitsWithin(t.Context(), t, want, words(line)...)
}

func exitsWithin(ctx context.Context, t *testing.T, want int, args ...string) string {
	t.Helper()
	var out, errOut bytes.Buffer
	if code := execute(ctx, args, &out, &errOut); code != want {
		t.Fatalf("explorer %q: exit %d, want %d\n%s%s", args, code, want, &out, &errOut)
	}
	if want == 0 && strings.Contains(strings.Join(args, " "), "--json") {
		return out.String()
	}
	return out.String() + errOut.String()
}

func says(t *testing.T, output, want string) {
	t.Helper()
	if !strings.Contains(output, want) {
		t.Errorf("want %q in:\n%s", want, output)
	}
}

// other runs a program that is not ours, or skips the test if it is not installed.
func other(t *testing.T, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	output, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, output)
	}
	return string(output)
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		t.Fatal(err)
	}
}

func onlyFiles(t *testing.T, want string) {
	t.Helper()
	if names, _ := filepath.Glob("*"); strings.Join(names, " ") != want {
		t.Errorf("the folder holds %q, want %q", names, want)
	}
}

func picture(t *testing.T, path string) image.Image {
	t.Helper()
	decoded, _, err := image.Decode(strings.NewReader(read(t, path)))
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return decoded
}

// agree compares a picture with the part of another that starts at a corner. The
// tolerance is a mean difference of 3 in 255, with under 1% of samples off by over 64.
func agree(t *testing.T, a, b image.Image, corner image.Point) {
	t.Helper()
	sum := 0
	far := 0
	samples := 3 * a.Bounds().Dx() * a.Bounds().Dy()
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r, g, bl, _ := a.At(x, y).RGBA()
			r2, g2, bl2, _ := b.At(x+corner.X, y+corner.Y).RGBA()
			for _, pair := range [3][2]uint32{{r, r2}, {g, g2}, {bl, bl2}} {
				gap := int(max(pair[0], pair[1])-min(pair[0], pair[1])) >> 8
				sum += gap
				if gap > 64 {
					far++
				}
			}
		}
	}
	mean, share := float64(sum)/float64(samples), float64(far)/float64(samples)
	t.Logf("mean difference %.2f, and %.3f%% far off", mean, 100*share)
	if mean > 3 || share > 0.01 {
		t.Error("the pictures disagree")
	}
}
