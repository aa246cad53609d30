package ui

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/course"
	"wellspaced/app/internal/request"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/variant"
	"wellspaced/engine"
	"wellspaced/scenes"
)

// maxLinked is how many coordinates of an edited scene a link carries.
const maxLinked = 1000

var readable = strings.NewReplacer("%2C", ",", "%3D", "=", "%3A", ":")

// Link returns the part of a URL that opens this scene at this step, or nothing for a large file.
func (e *Explorer) Link() (link string) {
	if e.tutor.isOpen() && e.tutor.lesson.IsBuiltIn() {
		return "chapter=" + e.tutor.current().Name()
	}
	doc, values := e.work.doc, url.Values{}
	s, own := doc.source, doc.own
	switch scene, isScene := strings.CutPrefix(s.Name, scenes.Prefix); {
	case isScene && len(e.editor.undos) == 0:
		values.Set("scene", scene)
	case len(s.Points.Coords) <= maxLinked:
		var rows []string
		for row := range s.Points.Len() {
			rows = append(rows, strings.ReplaceAll(sheet.Coordinates(s.Points.At(row)), " ", ""))
		}
		values.Set("points", strings.Join(rows, ":"))
		own = engine.Options{}
	default:
		return ""
	}
	for key, text := range variant.Between(own, s.Options).Each {
		values.Set(key, cmp.Or(text, string(engine.Auto))) // only the solver can be empty
	}
	if len(doc.versus) > 0 {
		values.Set("versus", doc.versus.String())
	}
	e.work.holdStill(e.work.panes.Sync)
	values.Set("step", strconv.Itoa(e.work.panes.First().View.Step))
	values.Set("grain", string(e.work.lead().View.Grain))
	return readable.Replace(values.Encode())
}

// ParseLink returns the Start that a Link stands for. It passes over keys that it does not know.
func ParseLink(link string) (start Start, err error) {
	values, err := url.ParseQuery(strings.TrimLeft(link, "#?"))
	if err != nil {
		return start, err
	}
	if values.Has("flat") { // it may be written as a switch
		spellings := map[string]string{"": "yes", "1": "yes", "true": "yes", "0": "no", "false": "no"}
		values.Set("flat", cmp.Or(spellings[values.Get("flat")], values.Get("flat")))
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if !request.Has(key) {
			continue
		}
		if err := start.Request.Set(key, values.Get(key)); err != nil {
			return start, fmt.Errorf("the link's %w", err)
		}
	}
	switch {
	case values.Has("chapter"):
		if start.Lesson, err = course.Open(""); err == nil {
			start.Beat, _, err = start.Lesson.Select(values.Get("chapter"))
			start.Beat++
		}
	case values.Has("points"):
		rows := "[[" + strings.ReplaceAll(values.Get("points"), ":", "],[") + "]]"
		start.Source, err = source.Read("linked points", io.NopCloser(strings.NewReader(rows)), scenes.Options{})
	default:
		scene := strings.TrimPrefix(cmp.Or(values.Get("scene"), source.Default), scenes.Prefix)
		start.Source, err = source.Open(scenes.Prefix+scene, scenes.Options{})
	}
	return start, err
}
