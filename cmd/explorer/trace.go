package main

import (
	"context"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

func (c *cli) trace() *cobra.Command {
	var output string
	do := func(ctx context.Context, command app.Command) error { return command.Trace(ctx, output) }
	cmd := c.define("trace INPUT -o FILE.jsonl", "Write the events of a run, one a line", oneInput, do)
	requireOutput(cmd, &output, "the trace to write, or - for standard output")
	return cmd
}
