package film

import (
	"cmp"
	"fmt"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Firsts are the moments that a film of a whole run slows down for, unless it is given others.
const Firsts = "first walk,first snap,first layer,first steiner,first prune"

const (
	// highlightSeconds is added to a film for each highlight, and leastHighlight is too short to read.
	highlightSeconds, leastHighlight = 3.8, 1.5
	// maxHighlightShare is how much of a film they may take.
	maxHighlightShare = 0.64
	// The shares of a highlight in which the camera flies, each way, and the action plays.
	flightShare, actionShare = 0.18, 0.3
)

// highlight is a moment that a film slows down for. The camera goes to it, it
// plays under its name, and the camera returns. It stands in for its unit.
type highlight struct {
	label string
	step  int
	unit  int // of the film, from 0
	view  view.View
	// It covers from..to of the run's own clock, and start..end of the film's.
	from, to, start, end float64
}

// findHighlights returns those that a job names, or else the firsts that suit a film.
func (s *script) findHighlights(job Job, from int) ([]highlight, error) {
	moments, isAsked := job.SlowFor, job.SlowFor != nil
	if !isAsked && s.wantsFirsts(from) {
		moments, _ = ParseMoments(Firsts) // a constant, which the tests parse
	}
	var found []highlight
	for _, moment := range moments {
		step, err := s.t.Find(moment.Query)
		switch {
		case err != nil && !isAsked:
			continue
		case err != nil:
			return nil, fmt.Errorf("--slow-for: %w", err)
		case step <= from || step > s.last || s.drill != nil || moment.Drill:
			return nil, fmt.Errorf("--slow-for: %q is not an event that this film plays", moment.Query)
		}
		unit := s.t.Units(s.base.Grain, step-1) - s.first
		found = append(found, highlight{label: moment.Label, step: step, unit: unit})
	}
	slices.SortStableFunc(found, func(a, b highlight) int { return cmp.Compare(a.step, b.step) })
	isRushed := job.Seconds > 0 && maxHighlightShare*job.Seconds < leastHighlight*float64(len(found))
	if isRushed && !isAsked {
		return nil, nil
	}
	return found, nil
}

// wantsFirsts is false where the film has a subject of its own, or could not show them.
func (s *script) wantsFirsts(from int) bool {
	style := s.base.Style
	isWholeRun := from == 0 && s.last == s.t.Len() && s.drill == nil
	return isWholeRun && s.move != Through && !s.dives() && style.Figure == "" && style.Shown.Has(view.Action)
}

// placeHighlights gives each its view, and some seconds on top of those of its unit.
func (s *script) placeHighlights(extra float64) {
	for i := range s.highlights {
		h := &s.highlights[i]
		isLast := i+1 == len(s.highlights) || s.highlights[i+1].unit != h.unit
		h.from, h.to = s.timeOf(h.unit), s.timeOf(h.unit+1)
		h.view = s.viewOfEvent(h.step, isLast)
		if s.move == Orbit {
			h.view.Camera.Yaw += s.turnAt(h.from)
		}
		if s.move == Orbit || s.move == sway {
			h.view.Camera = story.SideOn(s.t, h.view)
		}
		if !isLast { // the last of a unit has all of its time
			h.to = h.from
		}
		h.start, h.end = h.from+float64(i)*extra, h.to+float64(i+1)*extra
	}
}

// viewOfEvent shows the whole insertion if that is about the event, so that a
// layer is seen to be built. Time would run backwards if more of it were to be shown.
func (s *script) viewOfEvent(step int, isLastOfUnit bool) view.View {
	v, insertion := s.base, s.t.InsertionAt(step)
	v.Step, v.Grain = step, timeline.ByEvent
	v.Phase = 1
	v.Hurried = false
	v.Selected = timeline.None
	end := s.t.Stop(timeline.ByInsertion, insertion+1)
	isCoarse := s.base.Grain == timeline.ByInsertion || s.base.Grain == timeline.ByInput
	if isCoarse && isLastOfUnit && int(s.t.Insertions[insertion].Lead) == step && end <= s.last {
		v.Step, v.Grain = end, timeline.ByInsertion
	}
	if s.move != Move(view.Fixed) {
		v.Camera = s.panes.Framing(v, view.FollowAction)
	}
	return v
}

// highlightAt returns the index of the one that plays at a time of the film. If none does, it
// returns -1, with the time on the run's own clock.
func (s *script) highlightAt(seconds float64) (index int, clock float64) {
	clock = seconds
	for i, h := range s.highlights {
		switch {
		case seconds >= h.end:
			clock = h.to + seconds - h.end
		case seconds >= h.start:
			return i, 0
		}
	}
	return -1, clock
}

// leadsOn reports whether the next highlight follows this one at once.
func (s *script) leadsOn(index int) bool {
	return index >= 0 && index+1 < len(s.highlights) && s.highlights[index+1].unit <= s.highlights[index].unit+1
}

// playHighlight returns the view at a time of the film, and how far its name has faded in.
func (s *script) playHighlight(index int, seconds float64) (v view.View, presence float64) {
	h := &s.highlights[index]
	along := (seconds - h.start) / (h.end - h.start)
	v = h.view
	v.Phase = max(0, min(1, (along-flightShare)/actionShare))
	switch {
	case along < flightShare && s.leadsOn(index-1):
		v.Camera = view.Blend(s.t, s.highlights[index-1].view.Camera, v.Camera, view.Ease(along/flightShare))
	case along < flightShare:
		v.Camera = view.Blend(s.t, s.viewAt(h.from).Camera, v.Camera, view.Ease(along/flightShare))
	case along > 1-flightShare && !s.leadsOn(index):
		v.Camera = view.Blend(s.t, v.Camera, s.viewAt(h.to).Camera, view.Ease(1-(1-along)/flightShare))
	}
	return v, view.Ease(3 * min(along, 1-along) / flightShare)
}
