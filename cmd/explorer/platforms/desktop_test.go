package platforms

import (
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
	run(t, "rsvg-convert", "-o", os.DevNull, filepath.Join(data, "icons/hicolor/scalable/apps/wellspaced.svg"))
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
