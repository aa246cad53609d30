//go:build !windows

package main

import (
	"os"
	"os/exec"
	"runtime"
)

// fromIconVariable is set by the macOS bundle and by the Linux launcher.
const fromIconVariable = "WELLSPACED_FROM_ICON"

func startedFromIcon() bool { return os.Getenv(fromIconVariable) != "" }

// leaveTerminal moves to the home folder if the program was started at the
// root, as macOS does, where nothing could be saved.
func leaveTerminal() {
	here, _ := os.Getwd() // if it is unknown, so be it
	if home, err := os.UserHomeDir(); err == nil && here == "/" {
		_ = os.Chdir(home)
	}
}

// alert shows a message with the first of the desktop's own programs that is installed.
func alert(message string) {
	programs := [][]string{
		{"zenity", "--error", "--no-markup", "--title=wellspaced", "--text=" + message},
		{"kdialog", "--title=wellspaced", "--error=" + message},
		{"notify-send", "--", "wellspaced", message},
	}
	if runtime.GOOS == "darwin" {
		const script = "on run words_\ndisplay alert \"wellspaced\" message (item 1 of words_)\nend run"
		programs = [][]string{{"osascript", "-e", script, "--", message}}
	}
	for _, program := range programs {
		if path, err := exec.LookPath(program[0]); err == nil {
			_ = exec.Command(path, program[1:]...).Run() // the message is on standard error too
			return
		}
	}
}
