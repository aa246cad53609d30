package pane

import (
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
	"wellspaced/app/internal/view"
)

// Group is the panes on screen. One leads: its player and its camera are the
// ones that move, and the other pane is kept in step with it.
type Group struct {
	// Versus is how the second pane differs from the first, or empty.
	Versus variant.Variant

	first, second *Pane
	// unrefined shows the first's input with no refinement, and never leads.
	unrefined *Pane
	lead      *Pane
}

// NewGroup returns a group for one run, or for two that differ by a variant. It starts on the default view.
func NewGroup(versus variant.Variant, runs ...*timeline.Timeline) *Group {
	g := &Group{}
	g.first, g.second, g.unrefined = newPane(g), newPane(g), newPane(g)
	g.lead = g.first
	g.Show(versus, runs...)
	g.first.View = view.New(runs[0])
	return g
}

// Show puts other runs in the panes. The views are left for the caller to settle.
func (g *Group) Show(versus variant.Variant, runs ...*timeline.Timeline) {
	g.Versus = versus
	g.first.Run, g.first.Title = runs[0], versus.Title(runs[0].Settings)
	g.unrefined.Run, g.unrefined.Title = runs[0], "The input alone"
	if len(runs) == 1 {
		g.HandTo(g.first)
		g.first.Title, g.second.Run = "Well spaced", nil
		return
	}
	g.second.Run, g.second.Title = runs[1], versus.Title(runs[1].Settings)
}

// Runs returns the one run or the two.
func (g *Group) Runs() []*timeline.Timeline {
	if g.second.Run == nil {
		return []*timeline.Timeline{g.first.Run}
	}
	return []*timeline.Timeline{g.first.Run, g.second.Run}
}

// First returns the pane of the input's own options.
func (g *Group) First() *Pane { return g.first }

// Lead returns the pane that the user's actions go to.
func (g *Group) Lead() *Pane { return g.lead }

// Follower returns the pane of the other run, or nil.
func (g *Group) Follower() *Pane {
	switch {
	case g.second.Run == nil:
		return nil
	case g.lead == g.first:
		return g.second
	}
	return g.first
}

// Panes returns those on screen, from left to right.
func (g *Group) Panes() []*Pane {
	style := &g.lead.View.Style
	// In space the input's Delaunay graph would hide the refined one, so it stands beside it.
	inSpace := g.first.Run.Input.Dim == 3 && len(style.Slice.Resolved(3)) == 3
	switch {
	case g.second.Run != nil:
		return []*Pane{g.first, g.second}
	case g.Versus.Unrefined() || (inSpace && style.Shown.Has(view.InputDelaunay)):
		return []*Pane{g.unrefined, g.first}
	}
	return []*Pane{g.first}
}

// HandTo makes a pane lead, with the speed, the breakpoints and the camera of the one before.
func (g *Group) HandTo(p *Pane) {
	old := g.lead
	if p == old || p == g.unrefined {
		return
	}
	p.View = InStep(old.Run, old.View, p.Run)
	p.View.Grain = old.View.Grain
	if old.Player.drilledFrom != "" {
		p.View.Grain = old.Player.drilledFrom
	}
	p.Player = Player{pane: p, Playing: old.Player.Playing, Settings: old.Player.Settings}
	p.Player.BreakAt = timeline.None
	p.Camera = old.Camera
	p.Camera.pane = p
	old.Player.Pause()
	g.lead = p
}

// Sync brings the other panes in step with the one that leads.
func (g *Group) Sync() {
	shown := g.lead.Shown()
	if other := g.Follower(); other != nil {
		other.View = InStep(g.lead.Run, shown, other.Run)
	}
	shown.ClearSubject()
	shown.Drill, shown.Style.Unrefined = nil, true
	g.unrefined.View = shown
}

// Framing returns the camera for a view of the leading pane, which also suits
// the other. It changes nothing, so the frames of a film may share a group.
func (g *Group) Framing(v view.View, mode view.Follow) view.Camera {
	return story.Camera(g.lead.Run, &v, mode, g.lead.aspect(), g.beside(v)...)
}

// Suits reports whether a camera shows what the captions of a view name.
func (g *Group) Suits(v view.View, c view.Camera) bool {
	return story.Suits(g.lead.Run, &v, c, g.lead.aspect(), g.beside(v)...)
}

func (g *Group) beside(v view.View) []story.Beside {
	if other := g.Follower(); other != nil {
		return []story.Beside{{Run: other.Run, View: InStep(g.lead.Run, v, other.Run)}}
	}
	return nil
}

// Mirror shows what another group does, in pictures of its own.
func (g *Group) Mirror(other *Group) {
	g.lead = g.first
	g.Show(other.Versus, other.Runs()...)
	if other.lead == other.second {
		g.lead = g.second
	}
}
