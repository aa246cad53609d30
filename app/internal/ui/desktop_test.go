package ui

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"wellspaced/app/internal/profile"
	"wellspaced/render"
)

const square = "0,0\n4,0\n0,3\n4.5,3.5\n"

// laptop is a user's files, profile and clipboard, which outlast each window.
type laptop struct {
	*testing.T
	profile   profile.Folder
	clipboard chan string // holds one text
}

func newLaptop(t *testing.T) *laptop {
	t.Chdir(t.TempDir())
	return &laptop{t, profile.Folder(t.TempDir()), make(chan string, 1)}
}

func (l *laptop) write(name, text string) {
	l.Helper()
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		l.Fatal(err)
	}
}

// start opens a window. Calling end ends the program, as a signal would unless the user has quit.
func (l *laptop) start(name string) (u *user, end func()) {
	l.Helper()
	first, err := Origin{Name: name}.read()
	if err != nil {
		l.Fatal(err)
	}
	start := Start{Source: first.source, Origin: first.origin, Lesson: first.lesson, Paused: true, Profile: l.profile}
	if first.lesson != nil {
		start.Beat = 1
	}
	start.Clipboard.Read = func() (string, error) { return <-l.clipboard, nil }
	start.Clipboard.Write = func(text string) error {
		l.clipboard <- text
		return nil
	}
	ctx, cancel := context.WithCancel(l.Context())
	u = &user{t: l.T, in: Input{Width: 1280, Height: 720, DeviceScale: 1, Seconds: 0.2}}
	if u.Explorer, err = New(ctx, start); err != nil {
		l.Fatal(err)
	}
	u.settle()
	end = sync.OnceFunc(func() {
		cancel()
		u.Wait()
	})
	l.Cleanup(end)
	return u, end
}

func (l *laptop) drafts() []string {
	paths, _ := filepath.Glob(filepath.Join(string(l.profile), "unsaved", "*"))
	return paths
}

func (u *user) awaits(text string) {
	u.t.Helper()
	u.until("it shows "+text, func() bool { return u.shows(text) })
}

func (u *user) awaitsPoints(coords ...float64) {
	u.t.Helper()
	u.until(fmt.Sprint("it has ", coords), func() bool { return slices.Equal(u.run().Input.Coords, coords) })
}

func (u *user) addsAPoint() []float64 {
	u.editor.addPoint(render.Point{X: 333, Y: 222})
	u.settle()
	return u.run().Input.Coords
}

func TestTheThemeAndRecentFilesOutlastTheWindow(t *testing.T) {
	l := newLaptop(t)
	l.write("first.csv", square)
	l.write("gone.csv", square)
	u, end := l.start("first.csv")
	u.press("t")
	u.Open("gone.csv")
	u.awaits("gone.csv")
	end()
	if err := os.Remove("gone.csv"); err != nil {
		t.Fatal(err)
	}
	path := absolute("first.csv")
	t.Chdir(t.TempDir())
	u, _ = l.start("scene:pair")
	u.press("Ctrl+O")
	if !u.view().Style.Dark || u.shows("gone.csv") {
		t.Errorf("dark is %v, in %s", u.view().Style.Dark, u.text())
	}
	u.click("recent " + path)
	u.awaitsPoints(0, 0, 4, 0, 0, 3, 4.5, 3.5)
}

func TestEditsComeBackUnlessTheUserLetThemGo(t *testing.T) {
	l := newLaptop(t)
	l.write("mine.csv", square)
	first, end := l.start("mine.csv")
	edited := first.addsAPoint()
	first.until("there is a draft", func() bool { return len(l.drafts()) == 2 && !first.keeper.isWriting })
	if second, _ := l.start("scene:pair"); second.dialogs.isOpen() {
		t.Fatal("a second window took the edits of one that is still open")
	}
	end()

	u, end := l.start("scene:pair")
	u.sees("edits to mine.csv")
	u.click("Cancel")
	end()

	u, end = l.start("scene:pair")
	u.click("Restore")
	u.awaitsPoints(edited...)
	u.sees("mine.csv (edited)")
	u.press("Ctrl+Q")
	u.click("Discard")
	end()
	if left := l.drafts(); len(left) > 0 {
		t.Errorf("quitting left %q", left)
	}

	u, _ = l.start("mine.csv")
	u.addsAPoint()
	u.until("there is a draft", func() bool { return len(l.drafts()) == 2 })
	u.press("Ctrl+S", "Enter")
	u.until("saving has removed it", func() bool { return len(l.drafts()) == 0 })
}

func TestAProfileThatCannotBeWrittenIsSaidSo(t *testing.T) {
	l := newLaptop(t)
	l.write("not a folder", "")
	l.profile = "not a folder"
	u, _ := l.start("scene:pair")
	u.editor.addPoint(render.Point{X: 333, Y: 222})
	u.awaits("would not survive a crash")
}

func TestAChangedFileReloadsInPlaceUnlessEdited(t *testing.T) {
	l := newLaptop(t)
	l.write("live.csv", square)
	u, _ := l.start("live.csv")
	u.dialogs.check(u.work.change(func(s *setup) { s.options.Tau = 9 }))
	u.settle()
	u.press("End", "+", "+")
	u.work.lead().Camera.Zoom(u.aim().Screen(u.run().RowPlace(3)), 0.9) // from a row that is about to go
	u.settle()
	before := u.aim().Screen(u.run().RowPlace(1))

	l.write("live.csv", "4,0\n1,1\n0,3\n")
	u.awaitsPoints(4, 0, 1, 1, 0, 3)
	u.sees("Reloaded live.csv: 3 points")
	u.settle()
	after := u.aim().Screen(u.run().RowPlace(0))
	if math.Hypot(after.X-before.X, after.Y-before.Y) > 1e-6 || u.run().Settings.Tau != 9 {
		t.Errorf("(4, 0) went from %v to %v, and τ to %g", before, after, u.run().Settings.Tau)
	}
	if u.view().Step != u.run().Len() {
		t.Errorf("it is at step %d, and not at the end", u.view().Step)
	}

	l.write("live.csv", "4,0\n1,1\n0,3\n2,oops\n")
	u.awaits("line 4")
	l.write("live.csv", "0,0,1\n2,3,5\n")
	u.awaitsPoints(0, 0, 1, 2, 3, 5)

	edited := u.addsAPoint()
	l.write("live.csv", square)
	u.awaits("Your edits stay")
	u.settle()
	u.awaitsPoints(edited...)
}

func TestAChangedLessonReloadsAtItsBeat(t *testing.T) {
	const lesson = "# One\ninput: scene:pair\n\nFirst words.\n\n# Two\ninput: scene:pair\n\n"
	l := newLaptop(t)
	l.write("talk.txt", lesson+"Old words.\n")
	u, _ := l.start("talk.txt")
	u.press("PageDown")
	u.awaits("Old words.")
	l.write("talk.txt", lesson+"Much newer words.\n")
	u.awaits("Much newer words.")
}

func TestACopiedPointPastesBackExactly(t *testing.T) {
	l := newLaptop(t)
	l.write("p.csv", "0,0\n0.30000000000000004,-1e-300\n0,1\n")
	u, _ := l.start("p.csv")
	u.press("End", "Ctrl+C")
	u.sees("Click a point first")
	u.settle()
	u.drag(u.aim().Screen(u.run().RowPlace(1)))
	u.press("Ctrl+C")
	u.awaits("Copied 0.30000000000000004, -1e-300")
	u.press("Ctrl+V")
	u.awaitsPoints(0.30000000000000004, -1e-300)
	u.sees("pasted points")
}

func TestASumIsWrittenWithNothingLost(t *testing.T) {
	if got := exactSum(1, 1e-30); got != "1.000000000000000000000000000001" {
		t.Errorf("1 + 1e-30 is %s", got)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		base, offset := random.NormFloat64(), random.NormFloat64()*math.Pow10(5-random.IntN(40))
		text := exactSum(base, offset)
		rounded, _ := strconv.ParseFloat(text, 64)
		exact, _ := new(big.Rat).SetString(text)
		rest, _ := exact.Sub(exact, new(big.Rat).SetFloat64(base)).Float64()
		if rounded != base+offset || (rest != offset && rounded-base != offset) {
			t.Fatalf("%v + %v is written %s", base, offset, text)
		}
	}
}

func TestAFieldTakesAPasteOfOneLine(t *testing.T) {
	l := newLaptop(t)
	l.write("my points.csv", square)
	u, _ := l.start("scene:pair")
	l.clipboard <- square
	u.press("Ctrl+O", "Ctrl+V")
	u.awaits("more than one short line")
	l.clipboard <- `"my points.csv"` + "\n"
	u.press("Ctrl+V")
	u.awaits(`"my points.csv"`)
	u.press("Enter")
	u.awaitsPoints(0, 0, 4, 0, 0, 3, 4.5, 3.5)
}

func TestColumnsAreShownAndCanBeChanged(t *testing.T) {
	l := newLaptop(t)
	u, _ := l.start("scene:pair")
	l.clipboard <- "x,y,depth,place\n0,1,20,Ayr\n2,3,40,Ely\n5,4,60,Rye\n"
	u.press("Ctrl+V")
	u.awaits("axis 2 y 1 3 4")
	u.sees("left out place Ayr Ely Rye")
	u.click("None")
	u.press("Enter")
	u.sees("at least one")
	u.click("column depth")
	u.click("column place")
	u.press("Enter")
	u.awaits("Ayr\"")
	u.click("None")
	u.click("column depth")
	u.click("column x")
	u.press("Enter")
	u.awaitsPoints(20, 0, 40, 2, 60, 5)
	if u.dialogs.isOpen() {
		t.Fatal("it asks again about the user's own choice")
	}
	u.click("Columns")
	u.sees("--columns 3,1")
}

func TestABadRowCanBeSkippedFromTheWindow(t *testing.T) {
	l := newLaptop(t)
	l.write("gap.csv", "x,y\n"+strings.Repeat(square, 10)+"1,\n")
	u, _ := l.start("scene:pair")
	u.Open("gap.csv")
	u.awaits("line 42")
	u.click("Skip the rows that cannot be read")
	u.press("Enter")
	u.awaits("40 points in 2D")
}

func TestEveryColumnOfAWideTableCanBeReached(t *testing.T) {
	l := newLaptop(t)
	var header, first, second []string
	for column := range 40 {
		header = append(header, fmt.Sprint("gene", column))
		first, second = append(first, fmt.Sprint(column, ".5")), append(second, fmt.Sprint(-column-1, ".25"))
	}
	l.write("wide.csv", strings.Join(header, ",")+"\n"+strings.Join(first, ",")+"\n"+strings.Join(second, ",")+"\n")
	u, _ := l.start("scene:pair")
	u.Open("wide.csv")
	u.awaits("Which columns")
	u.click("None")
	u.click("column gene1")
	for range 6 {
		u.click("Later →")
	}
	u.click("column gene39")
	u.press("Enter")
	u.awaitsPoints(1.5, 39.5, -2.25, -40.25)
}

func TestOpenListsOnlyWhatItReads(t *testing.T) {
	l := newLaptop(t)
	files := map[string]string{
		"a.csv": square, "bare": square, "saved.json": "{}", "talk.lesson": "# One\ninput: scene:pair\n\nWords.\n",
		"photo.png": "", "scan.laz": "", "Makefile": "all:\n\tcc a.c\n",
	}
	for name, text := range files {
		l.write(name, text)
	}
	u, _ := l.start("scene:pair")
	u.press("Ctrl+O")
	u.awaits("a.csv bare saved.json talk.lesson Not listed: 3 files")
}

func TestAReloadBringsTheNewSegmentsAndOutlastsALostColumn(t *testing.T) {
	const corners = "4 2 0 0\n1 0 0\n2 4 0\n3 4 3\n4 0 3\n"
	l := newLaptop(t)
	l.write("shape.poly", corners+"1 0\n1 1 2\n0\n")
	u, _ := l.start("shape.poly")
	l.write("shape.poly", corners+"2 0\n1 1 2\n2 2 3\n0\n")
	u.until("the new segment is drawn", func() bool { return len(u.view().Style.Exhibit.Segments) == 2 })

	l.write("kinds.csv", "x,y,kind\n0,0,oak\n1,2,elm\n")
	u, _ = l.start("kinds.csv")
	u.press("Enter")
	u.view().Style.ColourBy, u.view().Style.Column = "kind", u.work.doc.source.Column("kind")
	l.write("kinds.csv", "x,y\n0,0\n1,2\n3,1\n")
	u.awaitsPoints(0, 0, 1, 2, 3, 1)
	if err := u.view().Check(u.run().Input); err != nil {
		t.Error(err)
	}
}

func TestPastedWholeNumbersAreNeverSilentlyAMesh(t *testing.T) {
	u, _ := newLaptop(t).start("scene:pair")
	const text = "[(0, 1, 2), (1, 2, 3)]"
	u.Paste(text)
	u.awaits("Points, or a mesh?")
	u.click("Draw as a mesh")
	u.awaits("2 triangles")
	u.Paste(text)
	u.awaits("Points, or a mesh?")
	u.press("Enter")
	u.awaitsPoints(0, 1, 2, 1, 2, 3)
}
