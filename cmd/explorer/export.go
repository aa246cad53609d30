package main

import (
	"context"

	"github.com/spf13/cobra"

	"wellspaced/app"
)

func (c *cli) export() *cobra.Command {
	var look app.Look
	var film app.Film
	cmd := c.define("export INPUT -o FILE", "Draw a still, a film or slides, with no display", cobra.MaximumNArgs(1),
		func(ctx context.Context, command app.Command) error { return command.Export(ctx, look, film) })
	requireOutput(cmd, &film.Output, ".png .svg .pdf .gif .mp4 .webm, or a pattern such as frames/%05d.png")
	registerLook(cmd, &look)
	flags := cmd.Flags()
	flags.Lookup("size").Usage = "`WxH` in pixels, or on paper in mm, cm, in or pt, as in 85x60mm"
	flags.Float64Var(&film.DPI, "dpi", 0, "pixels to an inch of paper (default 300, with a --size on paper)")
	flags.StringVar(&film.Storyboard, "storyboard", "",
		"one figure of labelled panels, at some `moments`: \"first snap,first layer,end=The result\"")
	flags.BoolVar(&look.Transparent, "transparent", false, "leave the background clear")
	flags.StringVar(&film.Title, "title", "", "a heading above the picture")
	flags.StringVar(&film.From, "from", "", "where a film or slides start, written as for --at")
	flags.StringVar(&film.To, "to", "", "where they end")
	flags.StringVar(&film.Frames, "frames", "", "only frames or pages `A:B`, from 0, with B left out")
	flags.Float64Var(&film.FPS, "fps", 0, "frames a second (default 30, and 20 for a GIF)")
	flags.Float64Var(&film.Duration, "duration", 0, "the film's length in `seconds` (default at most 30)")
	flags.StringVar(&film.Move, "move", "",
		"the camera in a film: fixed, follow, dive, orbit or views (in 3D it sways by default)")
	flags.StringArrayVar(&film.Via, "via", nil, "a view `file` for the camera to pass through; repeat for more")
	flags.StringVar(&film.SlowFor, "slow-for", "",
		"the `moments` that a film slows down for and names, or none (default the first of each kind)")
	flags.BoolVar(&film.Captions, "captions", false, "write a film's captions beside it, as .srt")
	return cmd
}
