package main

import (
	"strings"

	"github.com/spf13/pflag"

	"wellspaced/scenes"
)

func registerReading(flags *pflag.FlagSet, reading *scenes.Options) {
	flags.StringSliceVar(&reading.Columns, "columns", nil, "the coordinates' columns: names, or numbers from 1")
	flags.BoolVar(&reading.Standardize, "standardize", false, "give each column mean 0 and standard deviation 1")
	flags.BoolVar(&reading.SkipBadRows, "skip-bad-rows", false,
		"drop and list rows that are ragged, empty or not finite")
	flags.StringVar(&reading.Format, "format", "",
		"the input's format, where its name and contents do not tell: "+strings.Join(scenes.Formats(), ", "))
	flags.StringVar(&reading.Delimiter, "delimiter", "", "what divides the fields of text: a character, tab or space")
	flags.StringVar(&reading.Decimal, "decimal", "", "the decimal mark: , or .")
	flags.StringVar(&reading.Sheet, "sheet", "", "the sheet of a workbook, or the array of an .npz file")
	flags.StringVar(&reading.Timestep, "timestep", "", "the frame of a simulation (default the first)")
	flags.IntVar(&reading.Dimension, "dimension", 0,
		"how many numbers make a point, in a flat list or a row for each axis")
}
