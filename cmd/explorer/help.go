package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// helpWidth is where the descriptions of flags wrap.
const helpWidth = 100

// flagGroup names the flags of one purpose, in the order in which help lists them.
type flagGroup struct{ title, names string }

// flagGroups holds the flags of all commands. One that is in no group is listed last.
var flagGroups = []flagGroup{
	{"Output", "output write json"},
	{"Checking", "findings-only strict mesh index-base finding precision check-every-step"},
	{"Shrinking", "while match min-points timeout"},
	{"Cleaning", "merge center"},
	{"Teaching", "lesson chapter present paused versus"},
	{"The moment", "at step grain iteration storyboard"},
	{"What is drawn", "show hide color-by select explain figure color-by camera"},
	{"Size and style", "size dpi theme large title transparent"},
	{"In 3D and above", "cells solid isolate shrink cut slice shift"},
	{"Films and slides", "from to duration fps frames move via slow-for captions"},
	{"Refinement", "tau paper solver epsilon eta flat order span max-vertices"},
	{"Reading a file", "columns format delimiter decimal sheet timestep dimension skip-bad-rows standardize"},
}

// examples holds those of each command, by its name.
var examples = map[string][]string{
	"explorer": {
		"explorer",
		"explorer points.csv",
		"explorer run scene:uniform,n=1000,d=3 -o result.json",
		"explorer export scene:nested -o film.gif --move dive",
	},
	"view": {
		`explorer view scene:snap --at "first snap"`,
		"explorer view --chapter 1",
	},
	"run": {
		"explorer run scene:uniform,n=1000,d=3 -o result.json",
		"explorer run points.csv --columns x,y --tau 5 -o mesh.vtk",
	},
	"trace": {"explorer trace scene:pair -o events.jsonl"},
	"export": {
		`explorer export scene:snap --at "first snap" --camera action -o snap.pdf`,
		`explorer export scene:nested --tau 3 --storyboard "first snap,first layer,end" --size 180x75mm -o story.pdf`,
		"explorer export scene:nested --move dive --theme dark -o film.gif",
	},
	"check": {
		"explorer check scene:lattice",
		"explorer check points.csv --findings-only --json",
		"explorer check INPUT --mesh FILE",
	},
	"shrink": {
		"explorer shrink scene:lattice --while cospherical -o small.xyz",
		"explorer shrink points.xyz -o bug.node -- mesher {}",
	},
	"clean":  {"explorer clean points.csv --center --merge 1e-6 -o clean.csv"},
	"scenes": {"explorer scenes"},
}

// explain gives the commands their examples and their help.
func explain(root *cobra.Command) {
	for _, cmd := range append(root.Commands(), root) {
		if lines := examples[cmd.Name()]; cmd.Example == "" && lines != nil {
			cmd.Example = "  " + strings.Join(lines, "\n  ")
		}
	}
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := io.WriteString(cmd.OutOrStderr(), usage(cmd))
		return err
	})
}

func usage(cmd *cobra.Command) string {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage:\n  %s\n", cmd.UseLine())
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&text, "  %s COMMAND [flags]\n\nCommands, each with its own --help:\n", cmd.CommandPath())
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(&text, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
			}
		}
	}
	if cmd.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", cmd.Example)
	}
	text.WriteString(groupedFlags(cmd))
	return text.String()
}

func groupedFlags(cmd *cobra.Command) string {
	var rest []*pflag.Flag
	collect := func(flag *pflag.Flag) { rest = append(rest, flag) }
	cmd.LocalFlags().VisitAll(collect)
	cmd.InheritedFlags().VisitAll(collect)
	var text strings.Builder
	for _, group := range flagGroups {
		names := strings.Fields(group.names)
		rank := func(flag *pflag.Flag) int { return slices.Index(names, flag.Name) }
		members := slices.DeleteFunc(slices.Clone(rest), func(flag *pflag.Flag) bool { return rank(flag) < 0 })
		rest = slices.DeleteFunc(rest, func(flag *pflag.Flag) bool { return rank(flag) >= 0 })
		slices.SortFunc(members, func(a, b *pflag.Flag) int { return cmp.Compare(rank(a), rank(b)) })
		text.WriteString(flagSection(group.title, members))
	}
	return text.String() + flagSection("Other flags", rest)
}

func flagSection(title string, flags []*pflag.Flag) string {
	set := pflag.NewFlagSet(title, pflag.ContinueOnError)
	set.SortFlags = false
	for _, flag := range flags {
		set.AddFlag(flag)
	}
	if !set.HasAvailableFlags() {
		return ""
	}
	return "\n" + title + ":\n" + set.FlagUsagesWrapped(helpWidth)
}
