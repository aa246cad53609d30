package ui

import (
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/source"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/app/internal/widget"
	"wellspaced/render"
	"wellspaced/scenes"
)

const galleryColumns = 8

// thumbnail is a scene's finished run, drawn small.
type thumbnail struct {
	scenes.Scene
	run     *timeline.Timeline // nil until it is ready
	picture picture.Picture
}

func (e *Explorer) loadThumbnails() {
	for _, scene := range scenes.List() {
		e.gallery = append(e.gallery, &thumbnail{Scene: scene})
	}
	go func(all []*thumbnail) {
		for _, thumb := range all {
			if s, err := source.Open(scenes.Prefix+thumb.Name, scenes.Options{}); err == nil {
				if recording, err := s.Record(e.ctx, false); err == nil && recording.Wait() == nil {
					e.later(func() { thumb.run = recording.Timeline })
				}
			}
		}
	}(e.gallery)
}

func (e *Explorer) showGallery() {
	if e.gallery == nil {
		e.loadThumbnails()
	}
	e.dialog = &dialog{title: "Scenes", width: 1120, body: func(c *widget.Column) {
		rows := float64((len(e.gallery) + galleryColumns - 1) / galleryColumns)
		gap, about := 8*c.Scale, "Each scene is there to show one thing. Point at one to read what."
		card := render.Rect{W: (c.W+gap)/galleryColumns - gap}
		card.H = min(card.W+24*c.Scale, (float64(e.input.Height)-170*c.Scale)/rows-gap)
		for i, thumb := range e.gallery {
			card.X, card.Y = c.X+float64(i%galleryColumns)*(card.W+gap), c.Y+float64(i/galleryColumns)*(card.H+gap)
			hovered := c.Add(widget.Region{Rect: card, Name: scenes.Prefix + thumb.Name, Click: func() {
				e.dialog = nil
				e.Open(scenes.Prefix + thumb.Name)
			}})
			if e.drawThumbnail(c.Pen, card, thumb); hovered {
				about = thumb.About + "."
				c.Box(card, 6*c.Scale, 2*c.Scale, c.Theme.Accent)
			}
		}
		c.Y += rows * (card.H + gap)
		c.Write(c.X, c.Y+15*c.Scale, about, render.Regular, 15, c.Theme.Ink)
	}}
}

func (e *Explorer) drawThumbnail(p *widget.Pen, card render.Rect, thumb *thumbnail) {
	p.Box(card, 6*p.Scale, 0, p.Theme.Paper)
	p.Write(card.X+8*p.Scale, card.Y+card.H-13*p.Scale, thumb.Name, render.Bold, widget.Body, p.Theme.Ink)
	if thumb.run == nil {
		return
	}
	v := view.New(thumb.run)
	v.Step, v.Style.Dark, v.Style.Shown = thumb.run.Len(), e.view.Style.Dark, view.Parts{view.CellFills, view.Vertices, view.Cages}
	if v.Camera.Radius *= 1.1; thumb.run.Input.Dim == 2 && thumb.run.Input.Len() <= 16 && v.GoTo(thumb.run, thumb.Moment, false) == nil {
		v.Style.Shown = v.Style.Shown.With(view.Action, true).With(view.Pending, true)
	}
	area := card.Inset(3 * p.Scale)
	area.H -= 22 * p.Scale
	thumb.picture.Draw(p.List, area, 0.5*p.Scale, thumb.run, &v)
}
