// Command explorer refines point sets, and shows how.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"wellspaced/app"
)

// The exit codes.
const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C ends the program at once.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func execute(ctx context.Context, args []string, out, errOut io.Writer) int {
	c := newCLI(out, errOut)
	c.root.SetArgs(args)
	cmd, err := c.root.ExecuteContextC(ctx)
	code := exitFailed
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		code, err = exitInterrupted, errors.New("interrupted")
	case !c.started:
		code, err = exitUsage, fmt.Errorf("%w\nSee explorer --help", err)
	case errors.Is(err, app.ErrBadInput):
		code = exitUsage
	}
	_, _ = fmt.Fprintln(errOut, "explorer:", err)
	if code != exitInterrupted && opensWindow(cmd) && startedFromIcon() {
		alert(err.Error())
	}
	return code
}
