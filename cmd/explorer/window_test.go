package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"
)

// desktop is the real window on an X server of its own, at 1280×720.
type desktop struct {
	t       *testing.T
	program *exec.Cmd
}

func openDesktop(t *testing.T, line string) *desktop {
	for _, tool := range []string{"Xvfb", "xdotool", "ffmpeg"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	t.Chdir(t.TempDir())
	t.Setenv(settingsVariable, t.TempDir())
	flags := words("-displayfd 1 -screen 0 1280x720x24 -nolisten tcp -noreset")
	server := exec.CommandContext(t.Context(), "Xvfb", flags...)
	server.Cancel = func() error { return server.Process.Signal(os.Interrupt) }
	pipe, err := server.StdoutPipe()
	if err != nil || server.Start() != nil {
		t.Fatal("Xvfb does not start", err)
	}
	number, _ := bufio.NewReader(pipe).ReadString('\n')
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
	d := &desktop{t, process(t, words(line)...)}
	d.program.Env, d.program.Stderr = append(d.program.Env, "DISPLAY="+os.Getenv("DISPLAY")), os.Stderr
	if err := d.program.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = d.program.Wait(), server.Wait() })
	d.shows(`step \d+`)
	d.do("search --name wellspaced windowfocus")
	return d
}

// do pauses after each action, since software GL may take long over a frame.
func (d *desktop) do(actions ...string) {
	for _, action := range actions {
		other(d.t, "xdotool", strings.Fields(action)...)
		time.Sleep(350 * time.Millisecond)
	}
}

func (d *desktop) eventually(what string, holds func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s; the title is %q", what, d.title())
		}
	}
}

func (d *desktop) title() string {
	search := words("search --name wellspaced getwindowname")
	title, _ := exec.CommandContext(d.t.Context(), "xdotool", search...).Output()
	return string(title)
}

func (d *desktop) shows(pattern string) {
	d.t.Helper()
	d.eventually(pattern, func() bool { return regexp.MustCompile(pattern).MatchString(d.title()) })
}

type savedView struct {
	Input [][]float64
	View  struct{ Camera struct{ Radius float64 } }
}

func (d *desktop) save(name string) (v savedView) {
	d.do("keydown ctrl", "key d")
	d.shows("Save a view file")
	d.do("keyup ctrl", "type "+name, "key Return")
	d.eventually(name, func() bool {
		data, err := os.ReadFile(name)
		return err == nil && json.Unmarshal(data, &v) == nil
	})
	return v
}

func TestTheRealWindow(t *testing.T) {
	d := openDesktop(t, "scene:nested,n=3,depth=2 --paused --camera row=1,radius=2 --hide pseudocode")
	d.do("key space")
	d.shows(`step [1-9]`)
	d.do("key space", "key End", "key 3")
	var step, steps int
	d.eventually("the end", func() bool {
		_, _ = fmt.Sscanf(d.title(), "nested - step %d of %d", &step, &steps)
		return step == steps
	})
	d.do("key Left", "key Prior")
	d.shows(fmt.Sprint("step ", steps-2, " of"))

	// The camera's row is at the middle of the picture.
	const middle = "mousemove 480 306"
	before := d.save("before.json")
	d.do(middle, "mousedown 1", "mousemove 500 290", "mousemove 546 240", "mouseup 1")
	d.shows("edited")
	after := d.save("after.json")
	dx, dy := after.Input[1][0]-before.Input[1][0], after.Input[1][1]-before.Input[1][1]
	if dx < 0.49 || dx > 0.51 || dy < 0.49 || dy > 0.51 {
		t.Errorf("a drag of a quarter radius each way moved the point by (%g, %g)", dx, dy)
	}

	d.do("mousemove 1040 272", "click 1")
	attempts := 0
	d.eventually("the flight to the layer", func() bool {
		attempts++
		return d.save(fmt.Sprint(attempts, ".json")).View.Camera.Radius < 0.02
	})
	d.do("mousemove 600 20", "key End", "key e", "key Right", "key Right")
	d.shows("ellipsoid 3")

	d.do("keydown ctrl", "key q")
	d.shows("Save the edited points")
}

func TestTheWindowAgreesWithItsExport(t *testing.T) {
	d := openDesktop(t, "scene:tour --at 14th~steiner --grain insertion")
	d.shows(`step [1-9]`)
	d.do("key p", "mousemove 600 20")
	other(t, "ffmpeg", "-f", "x11grab", "-draw_mouse", "0", "-i", os.Getenv("DISPLAY"), "-frames:v", "1", "screen.png")
	d.save("view.json")
	exits(t, 0, "export view.json -o export.png")
	agree(t, picture(t, "export.png"), picture(t, "screen.png"), image.Pt(0, 42))

	d.do("key bracketleft", "key Right", "key bracketright")
	d.do("keydown ctrl", "key r")
	d.shows("Record a film")
	d.do("keyup ctrl", "type range.gif", "key Return")
	d.eventually("the recording", func() bool {
		_, err := os.Stat("range.gif")
		return err == nil
	})
	exits(t, 0, "export scene:tour --size 320x200 --duration 1 --via view.json -o tour.gif")
}

func TestTheRealWindowComparesTwoRuns(t *testing.T) {
	d := openDesktop(t, "scene:walk,n=12 --versus order=greedy --at end")
	d.shows(`step [1-9]`)
	left := d.title()
	d.do("mousemove 900 150", "click 1")
	d.eventually("the right pane's own steps", func() bool { return d.title() != left })
	d.do("key Home", "key Right")
	d.shows("step 2 of")
	d.save("both.json")
	exits(t, 0, "export both.json -o both.svg")
	says(t, read(t, "both.svg"), "File order")
	says(t, read(t, "both.svg"), "Greedy order")
}
