package platforms

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestArm64GivesTheSameRuns(t *testing.T) {
	sameRuns(t, "qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", filepath.Join(unpack(t, "linux-arm64"), "explorer"))
}

func TestTheLinuxLauncherOpensAFile(t *testing.T) {
	folder := unpack(t, "linux-amd64")
	s := newScreen(t)
	run(t, filepath.Join(folder, "install.sh"))
	must(t, os.RemoveAll(folder))
	data := filepath.Join(os.Getenv("HOME"), ".local/share")
	launcher := filepath.Join(data, "applications/wellspaced.desktop")
	if complaints := run(t, "desktop-file-validate", launcher); complaints != "" {
		t.Error(complaints)
	}
	run(t, "rsvg-convert", filepath.Join(data, "icons/hicolor/scalable/apps/wellspaced.svg"))
	run(t, "gio", "launch", launcher, write(t, "my points.csv", points))
	s.shows(`my points.csv - step \d+`)
	run(t, "xdotool", "search", "--classname", "^wellspaced$") // by which a dock finds the launcher
	s.focus()
	s.do("keydown ctrl", "key q", "keyup ctrl")
	s.shows(`^$`)
}

func TestShortcutsFollowTheLayout(t *testing.T) {
	// The keys are X's codes for places on the keyboard.
	for _, c := range []struct{ layout, keyE, keyQ, harmless string }{
		{layout: "us -variant dvorak", keyE: "40", keyQ: "53", harmless: "25"},
		{layout: "ru", keyE: "26", keyQ: "24", harmless: "59"},
	} {
		t.Run(c.layout, func(t *testing.T) {
			explorer := filepath.Join(unpack(t, "linux-amd64"), "explorer")
			s := newScreen(t)
			run(t, "setxkbmap", strings.Fields(c.layout)...)
			window := start(t, exec.CommandContext(t.Context(), explorer, "scene:pair", "--at", "first cell_queued"))
			s.shows(`step [1-9]`)
			s.focus()
			s.do("keydown ctrl", "key "+c.harmless, "keyup ctrl", "key "+c.keyE)
			s.shows("ellipsoid")
			s.do("keydown ctrl", "key "+c.keyQ, "keyup ctrl")
			window.exits(t, 0)
		})
	}
}

func TestLinuxBehavesAsADesktopProgram(t *testing.T) {
	explorer := filepath.Join(unpack(t, "linux-amd64"), "explorer")
	behavesOnDesktop(newScreen(t), func(p program) { must(t, p.Process.Kill()) }, explorer)
}

// behavesOnDesktop copies, reloads, edits, crashes, recovers and pastes.
func behavesOnDesktop(s screen, kill func(program), command ...string) {
	t := s.t
	t.Chdir(t.TempDir())
	t.Setenv("WELLSPACED_SETTINGS", "settings")
	open := func(args ...string) program {
		window := start(t, exec.CommandContext(t.Context(), command[0], append(command[1:], args...)...))
		s.shows(`step \d+ of`)
		s.focus()
		return window
	}
	const first = longX + ",1\n" + longX + ",7\n"
	must(t, os.WriteFile("live.csv", []byte(first), 0o644))
	window := open("live.csv", "--at", "end", "--select", "0")
	s.shows(`step [1-9]`)
	s.do("keydown ctrl", "key c", "keyup ctrl")
	await(t, "^"+longX+", [17]$", func() string {
		text, _ := exec.CommandContext(t.Context(), "xclip", "-selection", "clipboard", "-o").Output()
		return string(text)
	})

	before := s.titles()
	must(t, os.WriteFile("live.csv", []byte(first+"2,5\n2,5.01\n"), 0o644))
	await(t, "true", func() string { return fmt.Sprint(s.titles() != before) })
	s.do("key Delete")
	s.shows(`live.csv \(edited\)`)
	await(t, "view.json", func() string { return fmt.Sprint(filepath.Glob("settings/unsaved/*.json")) })
	kill(window)
	s.shows(`^$`)

	window = open()
	s.do("key Return")
	s.shows(`live.csv \(edited\)`)
	s.do("keydown ctrl", "key s", "keyup ctrl", "key Return")
	await(t, `^(.*\n){4}$`, func() string { // a header, and the three points that are left
		saved, _ := os.ReadFile("live-edited.csv")
		return string(saved)
	})

	// It is more than a million characters, and only its last point makes the run longer than a few steps.
	paste := exec.CommandContext(t.Context(), "xclip", "-selection", "clipboard")
	paste.Stdin = strings.NewReader(strings.Repeat("0.25 0.5\n", 150_000) + "1 1\n")
	must(t, paste.Run())
	s.do("sleep 2", "keydown ctrl", "key v", "keyup ctrl")
	s.shows(`pasted points - step \d+ of \d\d`)
	s.do("keydown ctrl", "key q", "keyup ctrl")
	window.exits(t, 0)
}

func TestTheWindowKeepsItsSize(t *testing.T) {
	explorer := filepath.Join(unpack(t, "linux-amd64"), "explorer")
	s := newScreen(t)
	for _, c := range []struct{ flags, want, then string }{
		{want: "1280x720", then: "windowsize 1000 600"},
		{flags: "--size 800x500", want: "800x500"},
		{want: "1000x600"},
	} {
		window := start(t, exec.CommandContext(t.Context(), explorer, strings.Fields(c.flags+" --paused")...))
		s.shows(`step 0`)
		s.focus()
		// Ebitengine sets the size again just after it shows the window, so wait until that takes keys.
		s.do("key End")
		s.shows(`step [1-9]`)
		await(t, c.want, func() string { return run(t, "xdotool", "search", "--name", " step ", "getwindowgeometry") })
		s.do("search --name step "+c.then, "keydown ctrl", "key q", "keyup ctrl")
		window.exits(t, 0)
	}
}
