//go:build unix

package shrink

import (
	"os/exec"
	"syscall"
)

// isolate gives the program a process group, so that a timeout ends its
// children too, and a Ctrl-C meant for the search does not look like a failure.
func isolate(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
