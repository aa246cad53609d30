package main

import (
	"encoding/xml"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestVectorsAgreeWithTheRaster(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, subject := range []string{
		"scene:tour --at 9th~steiner --show pseudocode,charts", "scene:knot --theme dark", "scene:blobs",
	} {
		for _, format := range []string{"png", "svg", "pdf"} {
			exits(t, 0, fmt.Sprintf("export %s --size 960x600 -o %d.%s", subject, i, format))
		}
		raster := picture(t, fmt.Sprint(i, ".png"))
		t.Run(fmt.Sprint("PDF ", i), func(t *testing.T) {
			other(t, "pdftoppm", "-r", "72", "-png", "-singlefile", fmt.Sprint(i, ".pdf"), "page")
			agree(t, raster, picture(t, "page.png"), image.Point{})
			says(t, other(t, "pdffonts", fmt.Sprint(i, ".pdf")), "yes")
		})
		t.Run(fmt.Sprint("SVG ", i), func(t *testing.T) {
			path, _ := filepath.Abs(fmt.Sprint(i, ".svg"))
			flags := words("--disable-gpu --hide-scrollbars --window-size=1000,800 --screenshot=shot.png")
			other(t, "chromium", chromiumFlags(t, append(flags, "file://"+path)...)...)
			agree(t, raster, picture(t, "shot.png"), image.Point{})
		})
	}
}

func chromiumFlags(t *testing.T, more ...string) []string {
	flags := words("--headless --disable-quic --no-first-run --disable-background-networking " +
		"--disable-component-update --disable-sync")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	return append(append(flags, "--user-data-dir="+t.TempDir()), more...)
}

func TestTheSameCommandGivesTheSameBytes(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, output := range []string{"a.png", "a.svg", "a.pdf --to 3rd~input", "a.gif --duration 1"} {
		name := strings.Fields(output)[0]
		exits(t, 0, "export scene:tour --size 320x200 --title T --show tree,inspector -o "+output)
		first := read(t, name)
		exits(t, 0, "export scene:tour --size 320x200 --title T --show tree,inspector -o "+output)
		if read(t, name) != first {
			t.Errorf("%s changed", name)
		}
	}
}

func TestARangeOfFramesEqualsThoseOfTheWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, subject := range []string{
		"scene:nested --move dive --show tree", "scene:snap --move follow --grain event", "scene:cubic,n=3",
		"--chapter 7", "scene:snap --slow-for first~snap,first~prune --dpi 72",
	} {
		common := fmt.Sprintf("export %s --size 320x200 --duration 4 --fps 6 -o ", subject)
		exits(t, 0, common+fmt.Sprintf("all%d/%%03d.png", i))
		exits(t, 0, common+fmt.Sprintf("part%d/%%03d.png --frames 9:13", i))
		all, _ := filepath.Glob(fmt.Sprintf("all%d/*", i))
		part, _ := filepath.Glob(fmt.Sprintf("part%d/*", i))
		if len(all) != 24 || len(part) != 4 || read(t, all[9]) == read(t, all[12]) {
			t.Fatalf("%s: %d and %d frames, which must move", subject, len(all), len(part))
		}
		for k, path := range part {
			if read(t, path) != read(t, all[9+k]) {
				t.Errorf("%s: %s differs", subject, path)
			}
		}
	}
}

func TestAFilmEndsOnTheStill(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, output := range []string{"still.png", "f/%d.png --duration 2 --fps 10", "a.gif --duration 2 --fps 10"} {
		exits(t, 0, "export scene:tour --size 480x270 -o "+output)
	}
	agree(t, picture(t, "still.png"), picture(t, "f/19.png"), image.Point{})
	film, err := gif.DecodeAll(strings.NewReader(read(t, "a.gif")))
	if err != nil || len(film.Image) != 20 || film.Delay[3] != 10 || film.LoopCount != 0 {
		t.Fatalf("the GIF: %v", err)
	}
	screen := image.NewRGBA(image.Rect(0, 0, 480, 270))
	for _, frame := range film.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	agree(t, picture(t, "still.png"), screen, image.Point{})
	exits(t, 0, "export scene:pair --transparent --size 320x200 -o clear.png")
	if _, _, _, alpha := picture(t, "clear.png").At(0, 199).RGBA(); alpha != 0 {
		t.Errorf("the background has alpha %d", alpha)
	}
}

func TestADefaultFilmIsShortWhateverTheInput(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, scene := range []string{"uniform,n=1", "pair", "uniform,n=5000"} {
		exits(t, 0, "export --size 64x36 --fps 2 -o a.gif scene:"+scene)
		film, err := gif.DecodeAll(strings.NewReader(read(t, "a.gif")))
		if err != nil || len(film.Image) > 60 || len(film.Image) < 4 {
			t.Errorf("%s: %d frames, %v", scene, len(film.Image), err)
		}
	}
}

func TestNamesAndTitlesStayText(t *testing.T) {
	t.Chdir(t.TempDir())
	const title = `</text><script>&"(a\) $(b); -i 100%d`
	export := func(output string, more ...string) {
		args := []string{"export", "scene:pair", "--size", "641x361", "--title", title, "--output=" + output}
		exitsWithin(t.Context(), t, 0, append(args, more...)...)
	}
	export("a.svg")
	var svg struct {
		Title string `xml:"title"`
	}
	err := xml.Unmarshal([]byte(read(t, "a.svg")), &svg)
	if err != nil || svg.Title != title || strings.Contains(read(t, "a.svg"), "<script") {
		t.Errorf("the SVG's title is %q: %v", svg.Title, err)
	}
	t.Run("PDF", func(t *testing.T) {
		export("a.pdf", "--from", "start", "--to", "5", "--grain", "event")
		says(t, other(t, "pdftotext", "a.pdf", "-"), title)
		says(t, strings.Join(strings.Fields(other(t, "pdfinfo", "a.pdf")), " "), "Pages: 6")
	})
	t.Run("ffmpeg", func(t *testing.T) {
		other(t, "ffmpeg", "-version")
		for name, codec := range map[string]string{"-y pipe:1 %d;.mp4": "h264", "concat:a|b.webm": "vp9"} {
			export(name, "--duration", "1", "--fps", "12")
			first := read(t, name)
			report := other(t, "ffprobe", "-count_frames", "-show_streams", "-show_format", "file:"+name)
			for _, want := range []string{"codec_name=" + codec, "nb_read_frames=12", "width=642", "=" + title} {
				says(t, report, want)
			}
			export(name, "--duration", "1", "--fps", "12")
			if read(t, name) != first {
				t.Errorf("%s changed", name)
			}
		}
	})
}

func TestAMissingOrDyingFFmpeg(t *testing.T) {
	tools := t.TempDir()
	t.Chdir(t.TempDir())
	t.Setenv("PATH", tools)
	write(t, "old.mp4", "earlier")
	says(t, exits(t, 2, "export scene:pair -o old.mp4"), "apt install ffmpeg")
	write(t, filepath.Join(tools, "ffmpeg"),
		"#!/bin/sh\nfor last; do :; done\necho half > \"${last#file:}\"\necho out of luck >&2\nexit 3\n")
	says(t, exits(t, 1, "export scene:pair --size 640x360 -o old.mp4"), "out of luck")
	onlyFiles(t, "old.mp4")
	if read(t, "old.mp4") != "earlier" {
		t.Error("the earlier file was harmed")
	}
}

func TestATraceReplaysWithoutTheEngine(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, scene := range []string{"snap", "nested-3d"} {
		exits(t, 0, "trace -o t.jsonl scene:"+scene)
		exits(t, 0, "export --size 480x300 --step 900 -o run.png scene:"+scene)
		exits(t, 0, "export --size 480x300 --step 900 -o replay.png t.jsonl")
		if read(t, "run.png") != read(t, "replay.png") {
			t.Errorf("%s: the replay differs", scene)
		}
	}
	trace := read(t, "t.jsonl")
	write(t, "cut.jsonl", trace[:len(trace)/2])
	says(t, exits(t, 0, "export --size 320x200 -o cut.png cut.jsonl"),
		fmt.Sprint("plays up to step ", strings.Count(trace[:len(trace)/2], "\n")-1))
	write(t, "bad.jsonl", strings.Replace(trace,
		`"edge_added","layer":0,"vertex":1,`, `"edge_added","layer":0,"vertex":777,`, 1))
	says(t, exits(t, 2, "export -o bad.png bad.jsonl"), "line 7: edge_added: layer 0 has no vertex 777")
}

func TestACameraReproducesAView(t *testing.T) {
	t.Chdir(t.TempDir())
	const still = "export scene:nested-3d --size 320x200 --at last~layer"
	report := exits(t, 0, still+" --camera layer,yaw=70,ortho --json -o a.png")
	_, camera, _ := strings.Cut(report, `"camera": "`)
	camera, _, _ = strings.Cut(camera, `"`)
	exits(t, 0, still+" -o b.png --camera "+camera)
	if read(t, "a.png") != read(t, "b.png") {
		t.Errorf("--camera %s gave another picture", camera)
	}
}

func TestColouringByAColumnOrAMeasure(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "trees.csv", "x,y,kind,age\n0,0,oak,10.5\n1,0,<elm>,80\n0,1,ash,35\n")
	for flag, want := range map[string]string{
		"KIND": "&lt;elm&gt;", "age": ">10.5<", "run:age": ">oldest<", "lfs": ">feature size<", "y": ">y<",
	} {
		exits(t, 0, "export trees.csv --at end -o trees.svg --color-by "+flag)
		says(t, read(t, "trees.svg"), want)
	}
	says(t, exits(t, 2, "export trees.csv -o trees.svg --color-by height"), "the input has kind, age, x, y")
}
