package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestALessonOfVersion1StillOpens(t *testing.T) {
	out := filepath.Join(t.TempDir(), "%02d.svg")
	says(t, exits(t, 0, "export --lesson testdata/lesson-v1.txt --chapter all --size 640x360 -o "+out), "11 frames")
	for page, caption := range map[int]string{0: "so it joins the queue", 7: "snap that point", 8: "start layer 1"} {
		says(t, read(t, fmt.Sprintf(out, page)), caption)
	}
}

func TestALessonIsDecodedAsPointsAre(t *testing.T) {
	t.Chdir(t.TempDir())
	const lesson = "# Größe\ninput: scene:pair\n\nUn café – “voilà”.\n"
	encodings := []encoding.Encoding{
		unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	for _, e := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text, err := e.NewEncoder().String(strings.ReplaceAll(lesson, "\n", lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			write(t, "mine.txt", text)
			exits(t, 0, "export --lesson mine.txt --chapter 1.1 -o beat.svg")
			says(t, read(t, "beat.svg"), "Größe")
			says(t, read(t, "beat.svg"), "Un café – “voilà”.")
		}
	}
}

func TestEachQuestionWorksInALecturersOwnLesson(t *testing.T) {
	t.Chdir(t.TempDir())
	for question, answer := range map[string]string{
		"corner": "from its vertex", "worst": "so its aspect R/r is", "steiner": "insert its far corner",
		"next": "farthest from the inputs", "phi": "from the nearest, φ(p)", "edge": "rune ", "layer": "start layer 1",
	} {
		write(t, "mine.txt", "version: 2\n# Mine\ninput: scene:uniform,n=20\n\nask: "+question+"\nGuess.\n")
		says(t, exits(t, 0, "export --lesson mine.txt --chapter all -o %d.svg"), "2 frames")
		says(t, read(t, "1.svg"), answer)
		if asking := read(t, "0.svg"); strings.Contains(asking, answer) || !strings.Contains(asking, "Guess.") {
			t.Errorf("%s gives its answer away", question)
		}
	}
}

func TestAMistakeInALessonIsPlaced(t *testing.T) {
	t.Chdir(t.TempDir())
	for beat, want := range map[string]string{
		"ask: why": `"why" is none of`, "at: 99th snap": `no "99th snap"`, "tau: 1": "above 2",
		"colour: red": `"colour" is no setting`, "reveal: So.": "needs a question", "input: none.csv": "none.csv",
	} {
		write(t, "mine.txt", "version: 2\n# Mine\ninput: scene:pair\n\nFine.\n\n"+beat+"\nNot fine.\n")
		output := exits(t, 2, "export --lesson mine.txt --chapter all -o slides.pdf")
		says(t, output, "mine.txt, chapter 1 at line 7")
		says(t, output, want)
		onlyFiles(t, "mine.txt")
	}
	write(t, "mine.txt", "version: 2\n# Mine\ninput: scene:pair\n\nAt: first steiner\nText.\n")
	says(t, exits(t, 2, "export --lesson mine.txt -o slides.pdf"), `line 5: "At" looks like a setting`)
}

func TestTheCourseExportsAsSlidesAndAsAFilm(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "export --chapter 2-3 -o course.pdf")
	pages := strings.Split(other(t, "pdftotext", "course.pdf", "-"), "\f")
	says(t, pages[0], "Each black dot is a vertex")
	says(t, pages[len(pages)-3], "Click the far corner")
	if images := other(t, "pdfimages", "-list", "course.pdf"); len(pages) != 8 || strings.Count(images, "\n") > 2 {
		t.Errorf("there are %d pages, and these bitmaps:\n%s", len(pages)-1, images)
	}
	other(t, "ffmpeg", "-version")
	exits(t, 0, "export --chapter 2 --size 320x180 --duration 2 --fps 10 -o course.mp4")
	other(t, "ffmpeg", "-sseof", "-0.1", "-i", "course.mp4", "-frames:v", "1", "last.png")
	exits(t, 0, "export --chapter 2.2 --size 320x180 -o still.png")
	agree(t, picture(t, "still.png"), picture(t, "last.png"), picture(t, "still.png").Bounds().Min)
}

func TestVersusComparesTwoRunsOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	exits(t, 0, "clean scene:uniform,n=40 -o points.csv")
	exits(t, 0, "export points.csv --versus order=input,tau=4.5 --show charts -o both.svg")
	for _, flags := range []string{"", "--order input --tau 4.5"} {
		exits(t, 0, "export points.csv -o one.svg "+flags)
		_, done, _ := strings.Cut(read(t, "one.svg"), "became ")
		says(t, read(t, "both.svg"), ">"+strings.Fields(done)[0]+"<")
	}
	says(t, read(t, "both.svg"), "File order, τ = 4.5")
	says(t, read(t, "both.svg"), "input points placed")
	says(t, exits(t, 2, "export points.csv --versus tau=1 -o bad.svg"), "above 2")
	says(t, exits(t, 2, "export points.csv --versus colour=red -o bad.svg"), `"colour" is none of`)
}
