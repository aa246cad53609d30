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

// gallery lets the user pick a scene.
type gallery struct {
	*shell
	opener     *opener
	thumbnails []*thumbnail
}

func (g *gallery) loadThumbnails() {
	for _, scene := range scenes.List() {
		g.thumbnails = append(g.thumbnails, &thumbnail{Scene: scene})
	}
	go func(all []*thumbnail) {
		for _, thumb := range all {
			s, err := source.Open(scenes.Prefix+thumb.Name, scenes.Options{})
			if err != nil {
				continue
			}
			if recording, err := s.Record(g.ctx, false); err == nil && recording.Wait() == nil {
				g.later(func() { thumb.run = recording.Timeline })
			}
		}
	}(g.thumbnails)
}

func (g *gallery) show() {
	if g.thumbnails == nil {
		g.loadThumbnails()
	}
	g.dialogs.show(&dialog{title: "Scenes", width: 1120, body: g.draw})
}

func (g *gallery) draw(c *widget.Column) {
	rows := float64((len(g.thumbnails) + galleryColumns - 1) / galleryColumns)
	gap, about := 8*c.Scale, "Each scene is there to show one thing. Point at one to read what."
	card := render.Rect{W: (c.W+gap)/galleryColumns - gap}
	card.H = min(card.W+24*c.Scale, (float64(g.input.Height)-170*c.Scale)/rows-gap)
	for i, thumb := range g.thumbnails {
		card.X, card.Y = c.X+float64(i%galleryColumns)*(card.W+gap), c.Y+float64(i/galleryColumns)*(card.H+gap)
		thumb.draw(c.Pen, card, g.opener.work.style().Dark)
		open := func() {
			g.dialogs.close()
			g.opener.open(scenes.Prefix + thumb.Name)
		}
		if c.Add(widget.Region{Rect: card, Name: scenes.Prefix + thumb.Name, Click: open}) {
			about = thumb.About + "."
			c.Box(card, 6*c.Scale, 2*c.Scale, c.Theme.Accent)
		}
	}
	c.Y += rows * (card.H + gap)
	c.Write(c.X, c.Y+15*c.Scale, about, render.Regular, 15, c.Theme.Ink)
}

func (thumb *thumbnail) draw(p *widget.Pen, card render.Rect, isDark bool) {
	p.Box(card, 6*p.Scale, 0, p.Theme.Paper)
	p.Write(card.X+8*p.Scale, card.Y+card.H-13*p.Scale, thumb.Name, render.Bold, widget.Body, p.Theme.Ink)
	if thumb.run == nil {
		return
	}
	v := view.New(thumb.run)
	v.Step, v.Camera.Radius = thumb.run.Len(), 1.1*v.Camera.Radius
	v.Style.Dark, v.Style.Shown = isDark, view.Parts{view.CellFills, view.Vertices, view.Cages}
	// A small flat scene has room to show the moment that it was made for.
	if input := thumb.run.Input; input.Dim == 2 && input.Len() <= 16 {
		if moment, err := timeline.ParseQuery(thumb.Moment); err == nil && v.GoTo(thumb.run, moment, false) == nil {
			v.Style.Shown = v.Style.Shown.WithAll(view.Parts{view.Action, view.Pending}, true)
		}
	}
	area := card.Inset(3 * p.Scale)
	area.H -= 22 * p.Scale
	thumb.picture.Draw(p.List, area, 0.5*p.Scale, thumb.run, &v)
}
