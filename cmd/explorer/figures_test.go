package main

import (
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// drawing is what an SVG says of its size, its text and its lines.
type drawing struct {
	Width   string `xml:"width,attr"`
	Height  string `xml:"height,attr"`
	ViewBox string `xml:"viewBox,attr"`
	Texts   []struct {
		X      float64 `xml:"x,attr"`
		Y      float64 `xml:"y,attr"`
		Size   float64 `xml:"font-size,attr"`
		Length float64 `xml:"textLength,attr"`
		Text   string  `xml:",chardata"`
	} `xml:"g>text"`
	Lines []struct {
		Width float64 `xml:"stroke-width,attr"`
	} `xml:"g>polyline"`
}

func readDrawing(t *testing.T, path string) (d drawing) {
	t.Helper()
	if err := xml.Unmarshal([]byte(read(t, path)), &d); err != nil || len(d.Texts) == 0 || len(d.Lines) == 0 {
		t.Fatalf("%s has %d texts and %d lines: %v", path, len(d.Texts), len(d.Lines), err)
	}
	return d
}

func (d drawing) text() string {
	var all []string
	for _, line := range d.Texts {
		all = append(all, line.Text)
	}
	return strings.Join(all, " ")
}

// isLegible checks the sizes on paper, and that no text leaves the page or covers other text.
func (d drawing) isLegible(t *testing.T, name string) {
	t.Helper()
	var width, height, mm float64
	sizes := d.ViewBox + " " + strings.TrimSuffix(d.Width, "mm")
	if _, err := fmt.Sscanf(sizes, "0 0 %g %g %g", &width, &height, &mm); err != nil {
		t.Fatal(err)
	}
	points := mm / 25.4 * 72 / width
	for i, a := range d.Texts {
		if a.Size*points < 5.95 || a.X < 0 || a.X+a.Length > width || a.Y < 0.7*a.Size || a.Y > height {
			t.Errorf("%s: %+v is of %.1f pt, on a page of %s", name, a, a.Size*points, d.ViewBox)
		}
		for _, b := range d.Texts[:i] {
			if a.X < b.X+b.Length-1 && b.X < a.X+a.Length-1 && a.Y-0.7*a.Size < b.Y && b.Y-0.7*b.Size < a.Y {
				t.Errorf("%s: %q covers %q", name, a.Text, b.Text)
			}
		}
	}
	for _, line := range d.Lines {
		if line.Width*points < 0.25 {
			t.Fatalf("%s: a line is %.2f pt wide", name, line.Width*points)
		}
	}
}

func TestASizeOnPaperIsExact(t *testing.T) {
	t.Chdir(t.TempDir())
	for size, mm := range map[string][2]float64{
		"85x60mm": {85, 60}, "3.5inx2.5in": {88.9, 63.5}, "252x180pt": {88.9, 63.5}, "8.5cm×3in": {85, 76.2},
		"900x600~px": {114.3, 76.2},
	} {
		for _, format := range words("svg pdf png") {
			exits(t, 0, "export scene:pair --dpi 200 --size "+size+" -o a."+format)
		}
		if d := readDrawing(t, "a.svg"); d.Width+d.Height != fmt.Sprintf("%gmm%gmm", mm[0], mm[1]) {
			t.Errorf("%s: the SVG is %s by %s", size, d.Width, d.Height)
		}
		says(t, read(t, "a.pdf"), fmt.Sprintf("/MediaBox [0 0 %.2f %.2f]", mm[0]/25.4*72, mm[1]/25.4*72))
		_, density, _ := strings.Cut(read(t, "a.png"), "pHYs")
		perMM, pixels := float64(binary.BigEndian.Uint32([]byte(density)))/1000, picture(t, "a.png").Bounds().Max
		if math.Abs(float64(pixels.X)-mm[0]*perMM) > 0.6 || math.Abs(float64(pixels.Y)-mm[1]*perMM) > 0.6 {
			t.Errorf("%s: the PNG is %v, at %g a millimetre", size, pixels, perMM)
		}
	}
	says(t, exits(t, 0, "export scene:pair --size 841x1189mm -o poster.pdf"), "841x1189 mm")
}

func TestASmallFigureKeepsAllItsWords(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, subject := range []string{
		"scene:tour --at 9th~steiner", "scene:tour --versus tau=4.5", "scene:knot,n=40",
		"scene:nested --color-by layer", "scene:blobs,n=20",
		"scene:ellipsoid --at last~ellipsoid~run~of~vertex~0 --iteration 6",
	} {
		exits(t, 0, "export "+subject+" --size 85x60mm -o small.svg")
		exits(t, 0, "export "+subject+" --size 1800x1000 -o large.svg")
		small := readDrawing(t, "small.svg")
		small.isLegible(t, subject)
		for _, line := range readDrawing(t, "large.svg").Texts {
			// The legend and the caption, without the scale bar's number.
			if _, err := strconv.ParseFloat(line.Text, 64); line.Y > 850 && err != nil && len(line.Text) > 1 {
				says(t, small.text(), line.Text)
			}
		}
	}
	says(t, exits(t, 0, "export scene:pair --figure pseudocode --size 60x40mm -o a.svg"), "some type is only")
}

func TestASavedViewFitsAColumn(t *testing.T) {
	saved := read(t, "testdata/view-v1.json")
	t.Chdir(t.TempDir())
	write(t, "view.json", saved)
	exits(t, 0, "export view.json --size 85x60mm -o a.svg")
	readDrawing(t, "a.svg").isLegible(t, "the view")
}

func TestAStoryboardHasEachMomentsCaption(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, run := range []string{"scene:nested --tau 3", "scene:nested --tau 3 --versus tau=5 --grain insertion"} {
		exits(t, 0, "export "+run+" --storyboard first~snap,first~layer,end=<i>&all --size 180x130mm -o board.svg")
		board := readDrawing(t, "board.svg")
		board.isLegible(t, run)
		for _, want := range []string{"(a) First snap", "(b) First layer", "(c) <i>&all", "holds a layer"} {
			if count := strings.Count(board.text(), want); count != 1 {
				t.Errorf("%s: %q is there %d times", run, want, count)
			}
		}
		for _, moment := range words("first_snap first_layer end") {
			exits(t, 0, "export "+run+" --hide legend -o one.svg --at "+strings.ReplaceAll(moment, "_", "~"))
			captions := 0
			for _, line := range readDrawing(t, "one.svg").Texts {
				if len(line.Text) > 40 {
					says(t, board.text(), line.Text)
					captions++
				}
			}
			if captions == 0 {
				t.Errorf("%s: the still at %s has no caption", run, moment)
			}
		}
	}
}

func TestAnOddVideoHasNoBlackEdge(t *testing.T) {
	t.Chdir(t.TempDir())
	other(t, "ffmpeg", "-version")
	exits(t, 0, "export scene:pair --size 321x181 --duration 0.5 --fps 4 -o a.mp4")
	other(t, "ffmpeg", "-i", "a.mp4", "-frames:v", "1", "a.png")
	frame := picture(t, "a.png")
	last := frame.Bounds().Max
	for _, at := range [][2]int{{last.X - 1, 5}, {5, last.Y - 1}, {last.X - 1, last.Y - 1}} {
		if _, green, _, _ := frame.At(at[0], at[1]).RGBA(); green < 0xf000 {
			t.Errorf("at %v the paper is %v", at, frame.At(at[0], at[1]))
		}
	}
}

var subRipCue = regexp.MustCompile(`(?s)(\d+)\n00:(\d\d):(\d\d),(\d{3}) --> 00:(\d\d):(\d\d),(\d{3})\n(.+?)\n\n`)

type subtitle struct {
	from, to int // milliseconds
	text     string
}

// readSubtitles checks that they are numbered in order, and leave no gap.
func readSubtitles(t *testing.T, path string) (all []subtitle) {
	t.Helper()
	end := 0
	for i, match := range subRipCue.FindAllStringSubmatch(read(t, path), -1) {
		n := func(group int) int {
			value, _ := strconv.Atoi(match[group])
			return value
		}
		s := subtitle{60_000*n(2) + 1000*n(3) + n(4), 60_000*n(5) + 1000*n(6) + n(7), match[8]}
		if n(1) != i+1 || s.from != end || s.to <= s.from {
			t.Errorf("%s: cue %d is %+v, after %d ms", path, n(1), s, end)
		}
		all, end = append(all, s), s.to
	}
	if len(all) == 0 || subRipCue.ReplaceAllString(read(t, path), "") != "" {
		t.Fatalf("%s is not all cues:\n%s", path, read(t, path))
	}
	return all
}

func TestCaptionsSayWhatTheFramesDo(t *testing.T) {
	t.Chdir(t.TempDir())
	report := exits(t, 0, "export scene:nested,n=5,depth=2 --tau 3 --size 1280x720 --fps 2 --captions -o f/%d.svg")
	says(t, report, "captions.srt")
	named := 0
	for _, s := range readSubtitles(t, "f/captions.srt") {
		if heading, caption, _ := strings.Cut(s.text, ". "); strings.HasPrefix(heading, "First") {
			frame := readDrawing(t, fmt.Sprintf("f/%d.svg", (s.from+s.to)/1000)).text()
			says(t, frame, heading)
			says(t, frame, caption)
			named++
		}
	}
	if named < 3 {
		t.Errorf("only %d moments are named", named)
	}
	exits(t, 0, "export scene:tour --versus tau=5 --size 64x36 --fps 4 --frames 8:20 --captions -o part.gif")
	part := readSubtitles(t, "part.srt")
	if part[len(part)-1].to != 3000 || !strings.Contains(part[0].text, "\nτ = 5: ") {
		t.Errorf("three seconds of two runs have the captions %+v", part)
	}
	exits(t, 0, "export --chapter 2-3 --size 64x36 --fps 2 --captions -o lesson.gif")
	exits(t, 0, "export --chapter 2-3 -o lesson/%d.svg")
	says(t, readDrawing(t, "lesson/0.svg").text(), readSubtitles(t, "lesson.srt")[0].text)
}

func TestFigureMistakesLeaveNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"--size 85x60ft -o a.pdf":                   "85x60mm",
		"--size 0x60mm -o a.pdf":                    "85x60mm",
		"--size 85.5x60 -o a.png":                   "whole pixels",
		"--size 85mmx60px -o a.png":                 "85x60mm",
		"--size 900x900mm -o a.png":                 "--dpi 231",
		"--size 900x900in -o a.pdf":                 "limit of 200 in",
		"--size 1x1mm -o a.png":                     "only 12x12 pixels",
		"--size 25x20mm -o a.pdf":                   "too little room",
		"--size 85x60mm --dpi NaN -o a.png":         "--dpi NaN",
		"--storyboard start,,end -o a.png":          `--storyboard: "" names no moment`,
		"--storyboard start,first~snap -o a.png":    `--storyboard: there is no "first snap"`,
		"--storyboard start,end -o a.gif":           "one still",
		"--storyboard start,end --step 3 -o a.png":  "no --at",
		"--storyboard end --show tree -o a.png":     "no side panel",
		"--captions -o a.png":                       "for films",
		"--slow-for first~snap -o a.gif":            "--slow-for: there is no",
		"--slow-for 30 --to 20 --captions -o a.gif": "not an event that this film plays",
	} {
		says(t, exits(t, exitUsage, "export scene:pair "+line), want)
	}
	onlyFiles(t, "")
}
