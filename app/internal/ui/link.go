package ui

import (
	"cmp"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"wellspaced/app/internal/source"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// maxLinked is how many coordinates of an edited scene a link carries.
const maxLinked = 1000

var readable = strings.NewReplacer("%2C", ",", "%3D", "=", "%3A", ":")

// Link returns the part of a URL that opens this scene at this step, or nothing for a large file.
func (e *Explorer) Link() string {
	s, values := e.doc.source, url.Values{}
	if e.lesson.chapter >= 0 {
		return fmt.Sprint("chapter=", e.lesson.chapter+1)
	}
	if scene, isScene := strings.CutPrefix(s.Name, scenes.Prefix); isScene && len(e.edits.undo) == 0 {
		values.Set("scene", scene)
	} else if len(s.Points.Coords) <= maxLinked {
		var rows []string
		for row := range s.Points.Len() {
			rows = append(rows, strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Points.At(row)), "[]"), " ", ","))
		}
		values.Set("points", strings.Join(rows, ":"))
	} else {
		return ""
	}
	values.Set("step", strconv.Itoa(e.view.Step))
	values.Set("grain", string(e.view.Grain))
	for key, x := range map[string]float64{"tau": s.Options.Tau, "epsilon": s.Options.Epsilon, "eta": s.Options.Eta} {
		if x != 0 {
			values.Set(key, fmt.Sprint(x))
		}
	}
	for key, text := range map[string]string{
		"solver": string(s.Options.Solver), "order": map[bool]string{true: "input", false: "greedy"}[s.Options.InputOrder],
		"flat": map[bool]string{true: "yes"}[s.Options.Flat],
	} {
		if text != "" && (text != "greedy" || values.Get("scene") == "walk") {
			values.Set(key, text)
		}
	}
	return readable.Replace(values.Encode())
}

// ParseLink returns the Start that a Link stands for.
func ParseLink(link string) (start Start, err error) {
	values, err := url.ParseQuery(strings.TrimLeft(link, "#?"))
	if err != nil {
		return start, err
	}
	if values.Has("chapter") {
		if start.Chapter, _ = strconv.Atoi(values.Get("chapter")); start.Chapter < 1 {
			return start, fmt.Errorf("the link's chapter %q is not a number from 1", values.Get("chapter"))
		}
		return start, nil
	}
	if values.Has("points") {
		var in *scenes.Input
		if in, err = scenes.Read("linked points", strings.NewReader("[["+strings.ReplaceAll(values.Get("points"), ":", "],[")+"]]"), scenes.Options{}); err == nil {
			start.Source = &source.Source{Input: *in}
		}
	} else {
		start.Source, err = source.Open(scenes.Prefix+strings.TrimPrefix(cmp.Or(values.Get("scene"), source.Default), scenes.Prefix), scenes.Options{})
	}
	if err != nil {
		return start, err
	}
	options := engine.Options{Solver: engine.Solver(values.Get("solver")), InputOrder: values.Get("order") == "input", Flat: values.Has("flat")}
	for key, field := range map[string]*float64{"tau": &options.Tau, "epsilon": &options.Epsilon, "eta": &options.Eta} {
		if *field, err = strconv.ParseFloat(cmp.Or(values.Get(key), "0"), 64); err != nil {
			return start, fmt.Errorf("the link's %s %q is not a number", key, values.Get(key))
		}
	}
	if values.Get("order") == "greedy" {
		start.Source.Options.InputOrder = false
	}
	start.Request = view.Request{At: cmp.Or(values.Get("step"), values.Get("at")), Grain: values.Get("grain"), Camera: values.Get("camera"), Theme: values.Get("theme")}
	return start, start.Source.Override(options)
}

// Report shows an error in the window.
func (e *Explorer) Report(err error) { e.fail(err) }
