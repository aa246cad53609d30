package pane

import (
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// Moment is where a pane is in its run, in terms that outlast a change of the points or the options.
type Moment struct {
	// In the very same run, the view itself serves.
	input    engine.Points
	settings engine.Settings
	exact    view.View

	// In any other it is the bookmark.
	marked view.View
	// followed is the row of the input vertex that is selected or measured, or None.
	followed int32
	// moved is a row that was placed by then and must stay so, or None.
	moved int32
}

// Moment returns where the pane is. The row is one that is about to move, or None.
func (p *Pane) Moment(moving int32) Moment {
	if awaited := p.Player.awaited; awaited != nil {
		return *awaited
	}
	t, v := p.Run, p.View
	v.Phase, v.Hurried = 1, false
	m := Moment{input: t.Input, settings: t.Settings, exact: v, followed: timeline.None, moved: timeline.None}
	if moving != timeline.None && int(t.Placed[moving]) <= v.Step {
		m.moved = moving
	}
	// A cell whose r and R are shown stays measured, though it may no longer be bad.
	told, node := story.Of(t, &v), v.Selected
	isMeasured := told.Measured != timeline.None && t.Nodes[told.Measured].Kind == engine.Input
	if isMeasured {
		node, v.Step = told.Measured, endOfInsertion(t, told.MeasuredAt)
		v.Explain, v.Grain = view.AboutAspect, timeline.ByInsertion
	}
	if node != timeline.None && t.Nodes[node].Kind == engine.Input {
		m.followed = t.Nodes[node].Row
	} else if v.Explain != view.AboutCage {
		v.Explain = ""
	}
	if p.Player.IsInDrill() {
		v.Grain = p.Player.drilledFrom
	}
	v.Selected, v.Drill = timeline.None, nil
	v.Mark, v.Question = nil, nil
	m.marked = v.Bookmarked(t)
	// It is measured before any refinement that the change may call for.
	if b := m.marked.Bookmark; isMeasured && b != nil && b.Ends == timeline.ByInput {
		b.Ends = timeline.ByInsertion
	}
	return m
}

// Resume goes to a moment in the pane's new run, as soon as that has come far enough.
func (p *Player) Resume(m Moment) {
	p.Reset()
	v := &p.pane.View
	v.Step, v.Phase = p.pane.Run.Len(), 1
	v.Selected, v.Drill = timeline.None, nil
	v.ClearSubject()
	p.atEnd, p.awaited = true, &m
	p.keepUp()
}

// keepUp follows a growing run, and reports whether the view moved.
func (p *Player) keepUp() bool {
	t, v := p.pane.Run, &p.pane.View
	before := v.Step
	if p.atEnd {
		v.Step = t.Len()
	}
	if m := p.awaited; m != nil && (!p.pane.Growing || m.isReached(t)) {
		p.atEnd, p.awaited = false, nil
		m.find(t, v)
		if v.Drill != nil {
			p.StayInDrill()
		}
		return true
	}
	return v.Step != before
}

// isReached reports whether an unfinished run is past the moment.
func (m *Moment) isReached(t *timeline.Timeline) bool {
	b := m.marked.Bookmark
	return b == nil || (m.followed == timeline.None && m.moved == timeline.None && len(t.Inputs) > b.Inputs+1)
}

// find sets all of a view but its camera and its style.
func (m *Moment) find(t *timeline.Timeline, v *view.View) {
	found := m.exact
	if t.Settings != m.settings || !slices.Equal(t.Input.Coords, m.input.Coords) || found.Step > t.Len() {
		found = m.inAnotherRun(t)
	}
	found.Camera, found.Style = v.Camera, v.Style
	*v = found
}

func (m *Moment) inAnotherRun(t *timeline.Timeline) view.View {
	v := m.marked
	if v.Bookmark == nil {
		return v
	}
	b, followed := *v.Bookmark, m.rowIn(t, m.followed)
	// A point that moves may come later in the order.
	for _, row := range []int32{followed, m.rowIn(t, m.moved)} {
		if row != timeline.None && t.Placed[row] != timeline.Never {
			b.Inputs = max(b.Inputs, t.Units(timeline.ByInput, int(t.Placed[row])-1))
		}
	}
	v.Bookmark = &b
	_ = v.FollowBookmark(t) // it names no node, and so cannot fail
	if followed != timeline.None {
		v.Selected = vertexOfRow(t, followed, v.Step)
	}
	if v.Selected == timeline.None && v.Explain != view.AboutCage {
		v.Explain = ""
	}
	return v
}

// rowIn finds a row in another input. A point that moved keeps its row, and the others their place.
func (m *Moment) rowIn(t *timeline.Timeline, row int32) int32 {
	if row == timeline.None || t.Input.Len() == m.input.Len() {
		return row
	}
	for other := range t.Input.Len() {
		if slices.Equal(t.Input.At(other), m.input.At(int(row))) {
			return int32(other)
		}
	}
	return timeline.None
}
