package clipboard

import (
	"os"
	"os/exec"
	"strings"
)

// tool asks for UTF-8, since a program that starts from its icon has no locale.
func tool(name string) *exec.Cmd {
	command := exec.Command("/usr/bin/" + name)
	command.Env = append(os.Environ(), "LC_ALL=en_US.UTF-8")
	return command
}

// Read returns the clipboard's text.
func Read() (string, error) {
	text, err := tool("pbpaste").Output()
	return string(text), err
}

// Write puts text on the clipboard.
func Write(text string) error {
	command := tool("pbcopy")
	command.Stdin = strings.NewReader(text)
	return command.Run()
}
