package ui

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/render"
)

// proofs gives, for each beat of the course, what its run must put on screen for its words to be true.
var proofs = map[string]string{
	"1.1":  `16 points in 3D`,
	"1.2":  `400 points 40,\d\d\d edges.* vertices 1\d,\d\d\d edges`,
	"1.3":  `input: 40,\d\d\d Graph once well spaced: 1\d,\d\d\d`,
	"2.1":  `Cell 0 is all that lies nearer`,
	"2.2":  `The cage has 8 vertices`,
	"3.1":  `Triangles and empty circles`,
	"3.2":  `the centre of their empty circle`,
	"3.3":  `Triangles and empty circles`,
	"3.4":  `Click the far corner of cell`,
	"3.5":  `far corner of cell 17 is R =`,
	"4.1":  `The inball of cell 17`,
	"4.2":  `Cell 17 .*within τ = 6: good`,
	"4.3":  `This edge faces 4\d`,
	"4.4":  `click the one with the highest aspect`,
	"4.5":  `above τ = 6: bad`,
	"5.1":  `Cell 0 has r = 0.314 .*above τ = 6: bad`,
	"5.2":  `This edge faces 1\d`,
	"5.3":  `Cell 0 is refined next`,
	"5.4":  `Cell 0 .*insert its far corner as Steiner point`,
	"5.5":  `The far corner of cell 0 .*their empty circle`,
	"5.6":  `Cell 0 has r = 0.314 .*within τ = 6: good`,
	"6.1":  `is refined next`,
	"6.2":  `insert its far corner as Steiner point`,
	"6.3":  `Refine until all is good`,
	"7.1":  `too near the cage: add cage vertex`,
	"7.2":  `The cage has 1\d vertices`,
	"8.1":  `p is the waiting point farthest`,
	"8.2":  `Click the hollow point`,
	"8.3":  `p is the waiting point farthest`,
	"8.4":  `Click φ\(p\)`,
	"8.5":  `from the nearest, φ\(p\)`,
	"9.1":  `Walk from the point before towards p`,
	"9.2":  `from the nearest, φ\(p\)`,
	"10.1": `inside \d+'s ball of 2R = \d.*Admit`,
	"10.2": `outside \d+'s ball of 2R = \d.*Reject`,
	"10.3": `Cell 52 is all that lies nearer`,
	"11.1": `Click an edge of vertex 38`,
	"11.2": `over 2R = [\d.]+ at 38: prune it`,
	"11.3": `Delaunay edge extra edge`,
	"12.1": `ellipsoid 1: its centre falls short of t`,
	"12.2": `ellipsoid 2: its centre falls short of t`,
	"12.3": `its centre is nearer to \d+ than to 0`,
	"12.4": `t = 1.5\d.*nothing lies past t`,
	"12.5": `t = 1.1\d.*in the cell and past t`,
	"12.6": `the corner found is .*: 99\.\d% of the true R`,
	"13.1": `Steiner point 21, 0\.3\d+ away: snap`,
	"13.2": `Cell 21 .*good`,
	"14.1": `there is no new layer yet`,
	"14.2": `inside r/K = .*start layer 1`,
	"15.1": `layer \d +×.*layer \d +×`,
	"15.2": `4 layers`,
	"15.3": `Flatten: join the cage`,
	"16.1": `by ellipsoids[^‡]*$`,
	"17.1": `misses cell \d+ by a gap of 0\.[3-9]`,
	"17.2": `The paper's rules \d+ vertices 2\d\d edges.*Shortcuts \d+ vertices 1\d\d edges`,
	"17.3": `by clipping ‡`,
	"18.1": `just reaches two inputs`,
	"18.2": `equal feature size`,
	"19.1": `just reaches two inputs`,
	"19.2": `cage inball`,
	"20.1": `τ = 6 4\d vertices.*τ = 4.5 5\d vertices`,
	"20.2": `above τ = 3: insert its far corner`,
	"20.3": `τ = 3 \d\d vertices.*τ = 2.4 1\d\d vertices`,
	"20.4": `τ = 2.01 stopped before its end 400 vertices`,
	"21.1": `\d\d\d walk steps.*Greedy order .* 0 walk steps`,
	"21.2": `File order: mean [3-9].*Greedy order: mean 0`,
	"22.1": `Layers \d\d vertices.*No layers \d\d\d vertices`,
	"22.2": `Layers \d\d vertices.*No layers \d\d\d vertices`,
	"23.1": `holds a layer`,
}

// rest waits for a beat's runs, its flight and its action. It draws only the last frame.
func (u *user) rest() fixture.Drawing {
	u.t.Helper()
	u.in.Seconds, u.isBlind = 0.25, true
	u.until("the beat is at rest", func() bool {
		lead := u.work.lead()
		isLoaded := u.tutor.shown == u.tutor.beat && u.work.next == nil && u.work.doc.settled
		isStill := !lead.Player.Playing && !lead.Camera.IsFlying() && lead.View.Phase == 1
		return u.dialogs.isOpen() || (isLoaded && isStill && u.tutor.staged == u.work.doc)
	})
	u.isBlind, u.toast = false, toast{}
	if u.dialogs.isOpen() {
		u.t.Fatal(u.dialogs.open.text)
	}
	return fixture.Read(u.t, u.Frame())
}

func overlaps(a, b render.Rect) bool {
	return a.X < b.X+b.W && b.X < a.X+a.W && a.Y < b.Y+b.H && b.Y < a.Y+a.H
}

// faultsOfText finds text on the stage that overlaps, is cut short, or is not all there.
func (u *user) faultsOfText(d fixture.Drawing) (faults []string) {
	texts := slices.DeleteFunc(slices.Clone(d.Texts), func(text fixture.Text) bool {
		return strings.TrimSpace(text.Words) == "" || !u.stage.Contains(text.Box.Centre())
	})
	for i, text := range texts {
		if strings.ContainsAny(text.Words, "…□") || text.Box.X < 0 || text.Box.X+text.Box.W > u.stage.W {
			faults = append(faults, fmt.Sprintf("%q is cut short", text.Words))
		}
		for _, other := range texts[:i] {
			if overlaps(text.Box, other.Box) {
				faults = append(faults, fmt.Sprintf("%q overlaps %q", text.Words, other.Words))
			}
		}
	}
	if !strings.Contains(d.Prose(), u.tutor.current().Text) {
		faults = append(faults, "the words are not all there")
	}
	return faults
}

// faultsOfSubject finds things that the caption names, and that are out of view, tiny, unlabelled or covered.
func (u *user) faultsOfSubject(d fixture.Drawing) (faults []string) {
	const leastBall, leastCell, leastLine = 20, 90, 30 // pixels of radius, width and length
	lens, area := u.aim(), u.work.lead().Area
	fails := func(a story.Annotation, isWrong bool, what string) {
		if isWrong {
			faults = append(faults, fmt.Sprintf("%q, of kind %d, is %s", a.Label, a.Kind, what))
		}
	}
	for _, a := range story.Of(u.run(), u.view()).Annotations {
		if a.Context || u.view().Style.Figure != "" {
			continue
		}
		at, radius := lens.Screen(a.A), a.Radius/lens.UnitsPerPixel()
		fails(a, !area.Inset(radius).Contains(at), "out of view")
		isLabel := func(text fixture.Text) bool { return text.Words == a.Label && area.Contains(text.Box.Centre()) }
		fails(a, a.Label != "" && !slices.ContainsFunc(d.Texts, isLabel), "not labelled")
		switch a.Kind {
		case story.Point:
			covers := func(text fixture.Text) bool { return text.GapTo(at) < 6 }
			fails(a, slices.ContainsFunc(d.Texts, covers), "under a label")
		case story.Ball:
			fails(a, radius < leastBall, fmt.Sprintf("%.0f pixels in radius", radius))
		case story.Cell:
			width, isInView := u.cellOnScreen(a)
			fails(a, width < leastCell || !isInView, fmt.Sprintf("out of view, or %.0f pixels wide", width))
		case story.Line, story.Arrow:
			fails(a, !area.Contains(lens.Screen(a.B)) || fixture.Gap(at, lens.Screen(a.B)) < leastLine, "out of view, or short")
		}
	}
	return faults
}

func (u *user) cellOnScreen(a story.Annotation) (width float64, isInView bool) {
	shape, isInView := story.ShapeOf(u.run(), a.Node, a.Step)
	for _, corner := range shape.Corners {
		at := u.aim().Screen(a.A.Plus(1, corner))
		isInView = isInView && u.work.lead().Area.Contains(at)
		for _, other := range shape.Corners {
			width = max(width, fixture.Gap(at, u.aim().Screen(a.A.Plus(1, other))))
		}
	}
	return width, isInView
}

func (u *user) faultsOfPresenting(d fixture.Drawing) (faults []string) {
	height, area := float64(u.in.Height), u.work.lead().Area
	if u.stage.W != float64(u.in.Width) || area.Y+area.H < 0.75*height {
		faults = append(faults, fmt.Sprintf("the picture ends at %g", area.Y+area.H))
	}
	for _, text := range d.Texts {
		isNarration := len(text.Words) > 30 && strings.Contains(u.tutor.current().Text, text.Words)
		if isNarration && text.Size < height/24-0.01 {
			faults = append(faults, fmt.Sprintf("the words are %g pixels high", text.Size))
		}
	}
	if _, hasMenu := u.Locate("Scenes"); hasMenu {
		faults = append(faults, "there is a menu")
	}
	return faults
}

func TestEveryBeatShowsWhatItSays(t *testing.T) {
	for _, mode := range []string{"window", "presenter"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			u := newUser(t, "pair")
			u.press("l")
			u.rest()
			if mode == "presenter" {
				u.press("F5")
			}
			for index := range u.tutor.lesson.Beats {
				d, name := u.rest(), u.tutor.current().Name()
				faults := slices.Concat(u.faultsOfText(d), u.faultsOfSubject(d))
				if mode == "presenter" {
					faults = append(faults, u.faultsOfPresenting(d)...)
				}
				shown := strings.Replace(d.Prose(), u.tutor.current().Text, "", 1)
				shown = strings.Replace(shown, "the timeline is this run's ", "", 1)
				if proofs[name] == "" || !regexp.MustCompile(proofs[name]).MatchString(shown+" "+u.about()) {
					faults = append(faults, fmt.Sprintf("it lacks %q: %s", proofs[name], shown))
				}
				if len(faults) > 0 || u.tutor.beat != index {
					t.Errorf("beat %s: %s", name, strings.Join(faults, "; "))
				}
				u.press("PageDown")
			}
		})
	}
}

func (u *user) goToBeat(name string) {
	u.t.Helper()
	index, _, err := u.tutor.lesson.Select(name)
	if err != nil {
		u.t.Fatal(err)
	}
	u.tutor.before = *u.work.style()
	u.tutor.turnTo(index)
	u.rest()
}

func TestAClickerGoesBackThroughTheSamePictures(t *testing.T) {
	u := newUser(t, "pair")
	u.press("F5")
	u.goToBeat("3.3")
	var seen []fixture.Drawing
	for range 6 {
		seen = append(seen, u.rest())
		u.press("Right")
	}
	for _, want := range slices.Backward(seen) {
		u.press("PageUp")
		if got := u.rest(); !slices.Equal(got.Texts, want.Texts) || len(got.Shapes) != len(want.Shapes) {
			t.Errorf("going back shows %q, and not %q", got.Prose(), want.Prose())
		}
	}
}

// The right answers are worked out by hand from each beat's points.
func TestAGuessIsJudgedByTheRun(t *testing.T) {
	for name, guesses := range map[string]struct{ right, wrong []float64 }{
		"3.4":  {[]float64{-3.53, -0.3}, []float64{-0.8, -0.8}},
		"4.4":  {[]float64{1.2, 0}, []float64{-0.5, 0}},
		"5.3":  {[]float64{2.6, 0.1}, []float64{1.2, -1.4}},
		"8.2":  {[]float64{6.2, -0.6}, []float64{8, 3}},
		"8.4":  {[]float64{4, 2.4}, []float64{0, 0}},
		"11.1": {},
	} {
		u := newUser(t, "pair")
		u.goToBeat(name)
		if q := u.view().Question; q.Edges != nil { // the one edge that leaves the ball, and one that does not
			for _, other := range q.Edges {
				middle := u.run().Place(q.Cell).Plus(0.6, story.Vector(u.run().Place(q.Cell), u.run().Place(other)))
				at := story.Vector(timeline.Place{Base: []float64{0, 0}}, middle)
				if u.run().Distance(q.Cell, other) > q.Reach {
					guesses.right = at
				} else {
					guesses.wrong = at
				}
			}
		}
		for verdict, guess := range map[string][]float64{"Right!": guesses.right, "Not quite.": guesses.wrong} {
			u.drag(u.aim().Screen(timeline.Place{Base: guess}))
			if prose := u.rest().Prose(); !strings.Contains(prose, verdict) {
				t.Errorf("%s: a click at %v lacks %q: %s", name, guess, verdict, prose)
			}
			u.press("PageUp")
			u.rest()
		}
	}
}

func TestAnAnswerFollowsAnEdit(t *testing.T) {
	u := newUser(t, "pair")
	u.goToBeat("8.4")
	pixel := func(x, y float64) render.Point { return u.aim().Screen(timeline.Place{Base: []float64{x, y}}) }
	u.drag(pixel(3, 0.5), pixel(2, 0.4), pixel(1.2, 0.3))
	u.rest()
	u.drag(pixel(0, 0))
	prose := u.rest().Prose()
	if !strings.Contains(prose, "Right!") || !strings.Contains(prose, ": 1.24 from the nearest") {
		t.Errorf("p was moved beside the origin: %s", prose)
	}
}

func TestDraggingAPointCloserFormsALayer(t *testing.T) {
	u := newUser(t, "pair")
	u.goToBeat("14.1")
	from, to := u.aim().Screen(u.run().RowPlace(7)), u.aim().Screen(u.run().RowPlace(0))
	to.X += 0.04 / u.aim().UnitsPerPixel()
	u.drag(from, render.Point{X: (from.X + to.X) / 2, Y: to.Y}, to)
	if prose := u.rest().Prose(); !strings.Contains(prose, "and a layer has formed") {
		t.Fatal(prose)
	}
	u.press("PageDown")
	if prose := u.rest().Prose(); !strings.Contains(prose, "p is 0.04 from vertex") {
		t.Errorf("the answer is not on the viewer's own point: %s", prose)
	}
}

func TestThePresenterHasASpotlightAndAPen(t *testing.T) {
	u := newUser(t, "pair")
	u.press("End", "F5", "p")
	u.settle()
	points := u.run().Input
	from := u.aim().Screen(u.run().RowPlace(3))
	to := render.Point{X: 90, Y: 70}
	u.drag(from, to)
	isInk := func(s fixture.Shape) bool { return !s.IsFilled && fixture.Gap(s.Points[len(s.Points)-1], to) < 0.1 }
	if !slices.ContainsFunc(fixture.Read(t, u.Frame()).Shapes, isInk) ||
		!slices.Equal(u.run().Input.Coords, points.Coords) {
		t.Error("the pen left no line, or moved a point")
	}
	u.press("Escape", "s")
	u.in.Pointer = render.Point{X: 640, Y: 250}
	u.tick()
	image := render.Raster(u.Frame(), nil)
	lit, dim := float64(image.RGBAAt(620, 240).G), float64(image.RGBAAt(200, 240).G)
	if math.Max(dim, 1) > 0.6*lit {
		t.Errorf("the spotlight has %g inside and %g outside", lit, dim)
	}
}
