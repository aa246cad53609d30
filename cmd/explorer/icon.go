package main

import "github.com/spf13/cobra"

// A program that is started from its icon has no terminal. Each system defines
// startedFromIcon, leaveTerminal and alert.

func opensWindow(cmd *cobra.Command) bool { return !cmd.HasParent() || cmd.Name() == "view" }

// behaveOnDesktop lets a double-click open the window.
func (c *cli) behaveOnDesktop() {
	c.root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		if opensWindow(cmd) && startedFromIcon() {
			leaveTerminal()
		}
	}
}

func init() {
	// Cobra otherwise refuses to be started by Windows Explorer.
	cobra.MousetrapHelpText = ""
}
