package sheet

import (
	"unicode"
	"unicode/utf8"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/story"
	"wellspaced/render"
)

// Captions returns what each pane's caption will say, with nothing drawn.
func Captions(panes *pane.Group) (captions []string) {
	panes.Sync()
	for _, p := range panes.Panes() {
		switch v := p.Shown(); {
		case v.Style.Unrefined:
			captions = append(captions, unrefinedCaption)
		case v.Drill != nil:
			p.Picture.Aim(render.Rect{W: 1, H: 1}, p.Run, &v)
			captions = append(captions, p.Picture.Caption())
		default:
			captions = append(captions, asAside(panes, p, story.Of(p.Run, &v).Caption))
		}
	}
	return captions
}

// asAside marks the caption of a pane that follows. It has as many inputs placed, but may be at other work.
func asAside(panes *pane.Group, p *pane.Pane, caption string) string {
	isWorking := p.View.Step > 0 && !p.Run.DoneAt(p.View.Step) && !p.View.Hurried
	if p != panes.Follower() || !isWorking || caption == "" {
		return caption
	}
	first, size := utf8.DecodeRuneInString(caption)
	return "Meanwhile, " + string(unicode.ToLower(first)) + caption[size:]
}

// Announce names the moment that was just drawn, on a tag at the foot of the leading picture.
func (s *Sheet) Announce(heading string, opacity float64) {
	const size, height, padding = 21, 38, 14
	area := s.panes.Lead().Area.Inset(10 * s.Scale)
	heading = s.Fit(heading, render.Bold, size, area.W-2*padding*s.Scale)
	tag := render.Rect{W: s.Measure(heading, render.Bold, size) + 2*padding*s.Scale, H: height * s.Scale}
	tag.X, tag.Y = area.X+8*s.Scale, area.Y+area.H-tag.H
	if s.Picture.Dims == 3 { // the axes have that corner
		tag.X = area.Centre().X - tag.W/2
	}
	s.Box(tag, 6*s.Scale, 0, picture.Fade(s.Theme.Accent, opacity))
	s.Write(tag.X+padding*s.Scale, tag.Centre().Y, heading, render.Bold, size, picture.Fade(s.Theme.Paper, opacity))
}
