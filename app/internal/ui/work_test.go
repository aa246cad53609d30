package ui

import (
	"image/gif"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

func linked(t *testing.T, link string) *user {
	t.Helper()
	start, err := ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	return startUser(t, start)
}

func TestAFilmOutlastsAChangeOfItsRun(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, "pair")
	u.in.Width, u.in.Height = 200, 120
	slow := fixture.Source(t, "uniform,n=60")
	slow.Options.Paper = true
	u.dialogs.check(u.work.open(opening{source: slow}))
	u.in.Seconds = 1 // so that it comes on screen unfinished
	u.until("it is on screen", func() bool { return u.work.next == nil })
	recorded := u.work.doc
	u.press("1", "Ctrl+R")
	u.enter("film.gif")
	if recorded.settled {
		t.Skip("the run ended before the film began, so nothing could cut it short")
	}
	u.dialogs.check(u.work.change(func(s *setup) { s.options = engine.Options{Tau: 9} }))
	u.until("the film is saved", func() bool { return !u.saver.isExporting() })
	file, err := os.Open("film.gif")
	if err != nil {
		t.Fatal(err, u.dialogs.open)
	}
	defer func() { _ = file.Close() }()
	if _, err := gif.Decode(file); err != nil || !recorded.runs[0].Done() || u.run().Settings.Tau != 9 {
		t.Errorf("the film's run was cut short, or the window's did not change: %v", err)
	}
}

func TestAnEditWhileAFileOpensIsAskedAbout(t *testing.T) {
	u := newUser(t, "pair")
	slow, feed := io.Pipe()
	u.Drop("slow.csv", func() (io.ReadCloser, error) { return slow, nil })
	u.editor.addPoint(render.Point{X: 200, Y: 150})
	u.settle()
	if _, err := io.WriteString(feed, "0,0\n5,1\n2,7\n"); err != nil || feed.Close() != nil {
		t.Fatal(err)
	}
	u.until("it asks", u.dialogs.isOpen)
	u.sees("Save the edited points?")
	u.click("Cancel")
	u.settle()
	if u.run().Input.Len() != 8 {
		t.Fatalf("there are %d points, and the edit is lost", u.run().Input.Len())
	}
	u.press("Ctrl+Z")
	u.settle()
	if u.run().Input.Len() != 7 {
		t.Errorf("undo left %d points", u.run().Input.Len())
	}
}

func TestALinkSaysWhatItMeans(t *testing.T) {
	for link, isFlat := range map[string]bool{
		"scene=nested&flat=no": false, "scene=nested&flat=0": false, "scene=nested&flat=false": false,
		"scene=nested&flat=yes": true, "scene=nested&flat=1": true, "scene=nested&flat": true,
	} {
		if got := linked(t, link).run().Settings.Flat; got != isFlat {
			t.Errorf("%s has flat %v", link, got)
		}
	}
	for _, link := range []string{"flat=perhaps", "order=random", "tau=six", "versus=tau", "grain=sand", "chapter=99"} {
		if _, err := ParseLink(link); err == nil {
			t.Errorf("%s was taken", link)
		}
	}
}

func TestAnEditKeepsTheMoment(t *testing.T) {
	u := linked(t, "points=0,0:0.62,0.1:0.9,2.3:-1.5,1.6:-2,-0.5:-0.4,-2:2.9,-1.9:3.9,1.6&at=first bad cell")
	aspect := func() float64 {
		u.settle()
		match := regexp.MustCompile(`R/r (?:=|is) (\d+(?:\.\d+)?)`).FindStringSubmatch(u.text())
		if match == nil {
			t.Fatalf("r and R are no longer shown: %s", u.text())
		}
		x, _ := strconv.ParseFloat(match[1], 64)
		return x
	}
	before := aspect()
	step := u.view().Step
	from := u.aim().Screen(u.run().RowPlace(1))
	u.drag(from, render.Point{X: from.X + 10, Y: from.Y}, render.Point{X: from.X + 25, Y: from.Y})
	if after := aspect(); before <= 6 || after >= 6 {
		t.Errorf("R/r went from %g to %g", before, after)
	}
	u.press("Ctrl+Z")
	if again := aspect(); again != before || u.view().Step != step {
		t.Errorf("undo went to step %d and R/r = %g, and not to %d and %g", u.view().Step, again, step, before)
	}
}

func TestTheSpeedChangesByItselfOnlyOnAutomatic(t *testing.T) {
	u := newUser(t, "uniform,n=400")
	player := &u.work.lead().Player
	player.Seek(u.run().Len() / 2)
	u.sees("auto")
	if player.Speed() <= 1 {
		t.Errorf("a long run plays at %g", player.Speed())
	}
	u.press("Down", "Space")
	fixed := player.Speed()
	u.until("it has played", func() bool { return u.view().Step > u.run().Len()*2/3 })
	if player.Speed() != fixed || u.shows("auto") {
		t.Errorf("the speed went from %g to %g", fixed, player.Speed())
	}
}

func placedBy(p *pane.Pane) (rows []int) {
	for row, step := range p.Run.Placed {
		if int(step) <= p.View.Step {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestTwoPanesKeepInStep(t *testing.T) {
	for versus, sharesOrder := range map[string]bool{"tau=3": true, "paper=yes": true, "flat=yes": true,
		"order=input": false} {
		u := linked(t, "scene=nested,n=4,depth=2&versus="+versus)
		panes := u.work.panes
		for _, lead := range panes.Panes() {
			panes.HandTo(lead)
			other, last := panes.Follower(), 0
			for step := range lead.Run.Len() + 1 {
				lead.View.Step, lead.View.Grain = step, timeline.ByEvent
				panes.Sync()
				ours, theirs := placedBy(lead), placedBy(other)
				if len(ours) != len(theirs) || (sharesOrder && !slices.Equal(ours, theirs)) || other.View.Step < last {
					t.Fatalf("%s, step %d: one pane has %v, and the other %v", versus, step, ours, theirs)
				}
				last = other.View.Step
			}
			if last != other.Run.Len() || !other.View.Camera.Equal(lead.View.Camera) {
				t.Errorf("%s: the other pane ends at step %d of %d, or has its own camera", versus, last, other.Run.Len())
			}
		}
	}
}

func TestAComparisonGoesIntoLinksAndViewFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, "walk,n=12")
	u.press("End")
	u.click("What if")
	u.click("versus order")
	u.settle()
	u.drag(u.work.panes.Follower().Area.Centre())
	u.press("Left", "Left")
	u.settle()
	u.press("Ctrl+D")
	u.enter("both.view.json")
	u.settle()
	opened := newUser(t, "pair")
	opened.Open("both.view.json")
	opened.until("it opens", func() bool { return opened.work.doc.name() != "pair" && opened.work.doc.settled })
	counts := regexp.MustCompile(`File order.*Greedy order.*?walk steps?`)
	if want, got := counts.FindString(u.text()), counts.FindString(opened.text()); want == "" || got != want {
		t.Errorf("the view file shows %q, and not %q", got, want)
	}
	linked(t, u.Link()).sees("Greedy order")
}

func TestTwoRowsOfWholeNumbersAreNotTakenForAMesh(t *testing.T) {
	u := newUser(t, "pair")
	u.Drop("two.txt", func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("1 2 3\n2 3 5\n")), nil })
	u.until("it asks", u.dialogs.isOpen)
	u.click("Open as points")
	u.until("it opens", func() bool { return u.work.doc.name() == "two.txt" })
	if got := u.run().Input.Coords; !slices.Equal(got, []float64{1, 2, 3, 2, 3, 5}) {
		t.Errorf("it read %v", got)
	}
}
