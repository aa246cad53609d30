package platforms

import (
	"debug/pe"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// startWine makes a Windows of the test's own, and returns a stand-in for its shell.
func startWine(t *testing.T) (shell string) {
	const compiler = "x86_64-w64-mingw32-gcc"
	t.Setenv("WINEPREFIX", t.TempDir())
	t.Setenv("WINEDEBUG", "-all")
	t.Setenv("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=") // nothing is downloaded or added to a menu
	t.Setenv("LC_ALL", "C.UTF-8")
	t.Cleanup(func() { _ = exec.Command("wineserver", "-k").Run() }) // it ends this prefix's programs alone
	run(t, "wineboot", "--init")
	library := filepath.Join(os.Getenv("WINEPREFIX"), "drive_c/windows/system32/bcryptprimitives.dll")
	if _, err := os.Stat(library); err != nil {
		run(t, compiler, "-shared", "-o", library, "testdata/prng.c", "-ladvapi32")
	}
	shell = filepath.Join(t.TempDir(), "explorer.exe")
	run(t, compiler, "-municode", "-mwindows", "-o", shell, "testdata/shell.c")
	return shell
}

func TestWindows(t *testing.T) {
	folder := unpack(t, "windows-amd64")
	newScreen(t)
	shell, wellspaced := startWine(t), filepath.Join(folder, "wellspaced.exe")
	click := func(t *testing.T, dropped ...string) (program, screen) {
		args := append([]string{shell, "Z:" + wellspaced}, dropped...)
		return start(t, exec.CommandContext(t.Context(), "wine", args...)), screen{t}
	}

	t.Run("both names have the icon", func(t *testing.T) {
		for _, name := range []string{"explorer.exe", "wellspaced.exe"} {
			file, err := pe.NewFile(strings.NewReader(read(t, filepath.Join(folder, name))))
			must(t, err)
			if file.Section(".rsrc") == nil {
				t.Errorf("%s has no resources", name)
			}
		}
	})
	t.Run("the same runs", func(t *testing.T) { sameRuns(t, "wine", wellspaced) })
	t.Run("a double-click leaves the window alone", func(t *testing.T) {
		window, s := click(t)
		s.shows(`^tour - step \d+.* - wellspaced\n$`)
		s.focus()
		s.do("key End", "key Home")
		s.shows("step 0 ")
		s.do("keydown ctrl", "key q", "keyup ctrl")
		window.exits(t, 0)
	})
	t.Run("a file dropped on the icon opens", func(t *testing.T) {
		window, s := click(t, "Z:"+write(t, "my points.csv", points))
		s.shows(`^my points.csv - step \d+.*\n$`)
		s.focus()
		s.do("keydown ctrl", "key q", "keyup ctrl")
		window.exits(t, 0)
	})
	t.Run("it behaves as a desktop program", func(t *testing.T) {
		kill := func(program) { run(t, "wine", "taskkill", "/f", "/im", "wellspaced.exe") } // in this prefix alone
		behavesOnDesktop(screen{t}, kill, "wine", wellspaced)
	})
	t.Run("a bad file gets a message box", func(t *testing.T) {
		window, s := click(t, "Z:"+write(t, "empty.csv", ""))
		s.shows(`^wellspaced\n$`)
		s.focus()
		s.do("key Return")
		window.exits(t, 2)
	})
}
