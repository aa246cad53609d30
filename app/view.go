package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"wellspaced/app/internal/profile"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/ui"
	"wellspaced/app/internal/window"
	"wellspaced/scenes"
)

// View opens the window. With everyStep it verifies the graph after each insertion.
func (c Command) View(ctx context.Context, look Look, paused, everyStep bool) error {
	width, height, err := look.size()
	if err != nil {
		return err
	}
	start, err := c.start(ctx, look)
	if err != nil {
		return err
	}
	start.Verify, start.Paused = everyStep, paused
	start.Profile = profile.Find()
	err = window.Open(ctx, start, width, height)
	if errors.Is(err, window.ErrNoDisplay) {
		if start.Unsettled != nil {
			return start.Unsettled.Err
		}
		return fmt.Errorf("%w. These need none:\n"+
			"  explorer run INPUT -o result.json\n  explorer export INPUT -o frame.png", err)
	}
	return err
}

// start finds every mistake that it can before there is a window.
func (c Command) start(ctx context.Context, look Look) (start ui.Start, err error) {
	if c, err = c.withVertices(look.Diagnosis.Mesh); err != nil {
		return start, err
	}
	origin := ui.Origin{Name: cmp.Or(c.Input, look.Lesson, source.Default), Reading: c.Reading}
	origin.Prepare = func(s *source.Source) error {
		return errors.Join(c.setOptions(s), c.addMeshAgain(ctx, look.Diagnosis.Mesh, s))
	}
	start.Origin = origin.Stamped()
	if start.Request, err = look.request(); err != nil {
		return start, err
	}
	q, err := look.inquiry()
	if err != nil {
		return start, err
	}
	start.Finding, start.Single = q.finding, q.isSingle
	beats, err := c.excerpt(look, start.Request)
	if err != nil {
		return start, err
	}
	if beats != nil {
		start.Lesson = beats.Lesson
		start.Beat = beats.first + 1
		start.Request = beats.flags
		s, _, err := beats.open(&beats.Beats[beats.first])
		if err == nil {
			s.Close()
		}
		return start, err
	}
	c.Input = cmp.Or(c.Input, source.Default)
	start.Source, err = c.open(ctx)
	// Columns that are in doubt can be chosen in the window, but a wrong flag is an error.
	unsettled, isUnsettled := errors.AsType[*scenes.ColumnsError](err)
	if isUnsettled && start.Origin.IsFile() && len(c.Reading.Columns) == 0 {
		start.Unsettled = &scenes.ColumnsError{Err: err, Preview: unsettled.Preview}
		start.Source, err = source.Open(source.Default, scenes.Options{})
		return start, err
	}
	if err != nil {
		return start, err
	}
	if err := c.addMesh(ctx, q.mesh, start.Source); err != nil {
		return start, err
	}
	_, err = startingView(start.Source, start.Request)
	return start, err
}
