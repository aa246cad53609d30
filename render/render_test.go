package render

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var (
	black = Colour{A: 255}
	white = Colour{R: 255, G: 255, B: 255, A: 255}
)

func run(t *testing.T, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	output, err := exec.CommandContext(t.Context(), name, args...).Output()
	if err != nil {
		t.Fatalf("%s %q: %v", name, args, err)
	}
	return string(output)
}

// specimen has each line in each face.
func specimen(lines ...string) *List {
	var l List
	l.Reset(600, 40*3*len(lines)+20, white)
	for i, text := range lines {
		for face := range Mono + 1 {
			l.Text(Point{10, float64(40 * (3*i + int(face) + 1))}, text, face, 28, black)
		}
	}
	return &l
}

// writeAll writes a.svg, a.pdf and a.png in a new working folder.
func writeAll(t *testing.T, l *List) {
	t.Chdir(t.TempDir())
	var svg, pdf, raster bytes.Buffer
	var document PDF
	document.AddPage(l)
	for _, err := range []error{
		WriteSVG(&svg, l), document.Write(&pdf), png.Encode(&raster, Raster(l, nil)),
		os.WriteFile("a.svg", svg.Bytes(), 0o600), os.WriteFile("a.pdf", pdf.Bytes(), 0o600),
		os.WriteFile("a.png", l.StampPNG(raster.Bytes()), 0o600),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
}

// sameInk compares the ink in each block of 4×4 pixels, which forgives smoothing
// but not a lighter face or a moved letter.
func sameInk(t *testing.T, want image.Image, encoded string) {
	t.Helper()
	got, err := png.Decode(strings.NewReader(encoded))
	if err != nil {
		t.Fatal(err)
	}
	const block = 4
	total, difference := 0, 0
	for top := 0; top+block <= want.Bounds().Dy(); top += block {
		for left := 0; left+block <= want.Bounds().Dx(); left += block {
			excess := 0
			for i := range block * block {
				wanted, _, _, _ := want.At(left+i%block, top+i/block).RGBA()
				found, _, _, _ := got.At(left+i%block, top+i/block).RGBA()
				total += 0xffff - int(wanted)
				excess += int(wanted) - int(found)
			}
			difference += max(excess, -excess)
		}
	}
	share := float64(difference) / float64(total)
	t.Logf("%.1f%% of the ink differs", 100*share)
	if !(share < 0.2) {
		t.Error("the pictures disagree")
	}
}

func vectorsAgree(t *testing.T, l *List, resolution string) {
	writeAll(t, l)
	t.Run("librsvg", func(t *testing.T) {
		sameInk(t, Raster(l, nil), run(t, "rsvg-convert", "-d", resolution, "-p", resolution, "a.svg"))
	})
	t.Run("Poppler", func(t *testing.T) {
		sameInk(t, Raster(l, nil), run(t, "pdftocairo", "-r", resolution, "-png", "-singlefile", "a.pdf", "-"))
	})
}

func TestTextLooksTheSameInOtherPrograms(t *testing.T) {
	vectorsAgree(t, specimen("Cell 41 has aspect 7.3 > τ", "input   Steiner  <cage>"), "72")
}

func TestASizeOnPaper(t *testing.T) {
	l := specimen("85 mm wide")
	l.PixelsPerInch = 300
	vectorsAgree(t, l, "300")

	l.Reset(1004, 709, white)
	l.PageInches = Point{85 / 25.4, 60 / 25.4}
	writeAll(t, l)
	svg, _ := os.ReadFile("a.svg")
	var size struct {
		Width  string `xml:"width,attr"`
		Height string `xml:"height,attr"`
	}
	if err := xml.Unmarshal(svg, &size); err != nil || size.Width != "85mm" || size.Height != "60mm" {
		t.Errorf("the SVG is %v: %v", size, err)
	}
	stamped, _ := os.ReadFile("a.png")
	// 11811 pixels a metre, each way. The decoder verifies the chunk's length and checksum.
	_, err := png.Decode(bytes.NewReader(stamped))
	if err != nil || !bytes.Contains(stamped, []byte("pHYs\x00\x00\x2e\x23\x00\x00\x2e\x23\x01")) {
		t.Errorf("the PNG has no resolution: %v", err)
	}
	if info := run(t, "pdfinfo", "a.pdf"); !strings.Contains(info, "240.94 x 170.08 pts") {
		t.Errorf("the PDF is not 85 by 60 mm:\n%s", info)
	}
}

// needFontFor asks fontconfig, so that a fault in our own search fails and does not skip.
func needFontFor(t *testing.T, charset string) {
	if run(t, "fc-list", ":outline=true:charset="+charset) == "" {
		t.Skipf("no installed font has the characters %s", charset)
	}
}

func TestMissingCharactersComeFromTheSystem(t *testing.T) {
	needFontFor(t, "70b9 7fa4")
	needFontFor(t, "5d0-5ea 627-63a")
	const name = "点群.csv"
	l := specimen(name, "τ שלום and سلام 12")
	if slices.ContainsFunc(l.Texts(), func(text string) bool { return strings.ContainsRune(text, missingSign) }) {
		t.Fatalf("drew %q", l.Texts())
	}
	// An ideograph is one em wide.
	if extra := Regular.Width(name, 100) - Regular.Width(".csv", 100); extra < 199 || extra > 201 {
		t.Errorf("two ideographs take %g pixels", extra)
	}
	vectorsAgree(t, l, "72")
	if text := run(t, "pdftotext", "a.pdf", "-"); strings.Count(text, name) != 3 {
		t.Errorf("the PDF's text is %q", text)
	}
}

func TestScriptsAreOrderedAndJoined(t *testing.T) {
	needFontFor(t, "5d0-5ea 627-63a")
	alone := func(letter string) *outline { return Regular.mixedLine(letter).glyphs[0].outline }
	words := Regular.mixedLine("אב גד").glyphs
	if len(words) != 5 || words[0].outline != alone("ד") || words[4].outline != alone("א") {
		t.Error("Hebrew does not run from the right")
	}
	for _, g := range Regular.mixedLine("ببب").glyphs {
		if g.outline == alone("ب") {
			t.Error("an Arabic letter is not joined")
		}
	}
}

func TestWhatNoFontDrawsIsABox(t *testing.T) {
	for text, want := range map[string]string{"a\x00\nb": "a□□b", "\xff": "□", "\U000e0fff": "□", "cafe\u0301": "café"} {
		if got := specimen(text).Texts()[0]; got != want || Regular.Width(text, 10) != Regular.Width(want, 10) {
			t.Errorf("%q is drawn as %q, want %q", text, got, want)
		}
	}
}

// A scan leaves its index in the cache, and happens once in a process, so each case has its own.
func TestFontsAreScannedOnlyOnDemand(t *testing.T) {
	const variable = "WELLSPACED_TEST_TEXT"
	if text := os.Getenv(variable); text != "" {
		Raster(specimen(text), nil)
		return
	}
	for text, wantScan := range map[string]bool{"τ ≤ 6 … Привет\t": false, "点": true} {
		home := t.TempDir()
		t.Setenv(variable, text)
		for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
			t.Setenv(name, home)
		}
		run(t, os.Args[0], "-test.run=^"+t.Name()+"$")
		if entries, _ := os.ReadDir(home); (len(entries) > 0) != wantScan {
			t.Errorf("%q: the cache holds %v", text, entries)
		}
	}
}
