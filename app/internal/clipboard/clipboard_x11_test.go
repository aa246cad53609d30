//go:build unix && !darwin

package clipboard

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// startDisplay gives the test an X server, and so a clipboard, of its own.
func startDisplay(t *testing.T) {
	for _, tool := range []string{"Xvfb", "xclip"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	server := exec.CommandContext(t.Context(), "Xvfb", strings.Fields("-displayfd 1 -nolisten tcp -noreset")...)
	server.Cancel = func() error { return server.Process.Signal(os.Interrupt) }
	pipe, err := server.StdoutPipe()
	if err != nil || server.Start() != nil {
		t.Fatal("Xvfb does not start", err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	number, err := bufio.NewReader(pipe).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb has no display: ", err)
	}
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
}

func TestTextCrossesToAndFromAnotherProgram(t *testing.T) {
	startDisplay(t)
	if text, err := Read(); text != "" || err != nil {
		t.Fatalf("an empty clipboard gives %q, %v", text, err)
	}
	// The second is too long for X to pass in one part.
	for _, want := range []string{"τ = 6, 点\n", strings.Repeat("0.125, -7.5\n", 1_000_000)} {
		xclip := exec.CommandContext(t.Context(), "xclip", "-selection", "clipboard")
		xclip.Stdin = strings.NewReader(want)
		if err := xclip.Run(); err != nil {
			t.Fatal(err)
		}
		// It takes the clipboard a moment after it returns.
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
			got, err := Read()
			if got == want {
				break
			}
			if err != nil || time.Now().After(deadline) {
				t.Fatalf("read %d bytes of %d: %v", len(got), len(want), err)
			}
		}
	}
	const point = "0.1, 1e-300, π"
	if err := Write(point); err != nil {
		t.Fatal(err)
	}
	for target, want := range map[string]string{"UTF8_STRING": point, "TARGETS": "TARGETS\nUTF8_STRING\nSTRING\n"} {
		got, err := exec.CommandContext(t.Context(), "xclip", "-selection", "clipboard", "-o", "-t", target).Output()
		if string(got) != want {
			t.Errorf("xclip reads %s as %q, %v", target, got, err)
		}
	}
}
