// Package film exports views as stills, sequences, films and slides. A frame
// depends only on its number, so any range of them can be made alone.
package film

import (
	"cmp"
	"math"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// Move is what the camera does in a film.
type Move string

// The moves, beside those of view.Follow.
const (
	Orbit   Move = "orbit"
	Through Move = "views"
	// sway is the default in space. It stays on the side from which the cutaway is open.
	sway Move = "sway"
)

const (
	maxSeconds  = 30  // of a film whose length is not given
	holdSeconds = 1.5 // on the last picture
	// A film of more units than it has time for starts at this rate, and speeds up.
	openingRate = 1.2
	swayDegrees = 18 // each way
)

// script says what each frame shows.
type script struct {
	panes    *pane.Group
	t        *timeline.Timeline
	base     view.View
	first    int   // the units complete at the start
	units    int   // in the film
	last     int   // step
	drill    []int // the iteration that each unit ends on, in a film of a drill-down
	frames   int
	fps      float64
	running  float64 // the seconds in which time passes
	opening  float64 // the seconds before that, for the first caption to be read
	turning  float64 // the seconds of one turn of the camera
	speedUp  float64 // the rate's growth a second
	move     Move
	stations []view.Camera // to pass through
	// highlights stop the run's clock, so they add to the running time.
	highlights []highlight
}

// naturalRate is the units of a grain that can be followed in a second.
func naturalRate(grain timeline.Grain) float64 {
	if grain == timeline.ByInput || grain == timeline.ByInsertion {
		return 0.8
	}
	return 2
}

func newScript(panes *pane.Group, base view.View, job Job, from, to int) (*script, error) {
	t := panes.Lead().Run
	s := &script{panes: panes, t: t, base: base, last: to, fps: job.FPS, move: job.Move}
	s.first = t.Units(base.Grain, from)
	if to > from {
		s.units = t.Units(base.Grain, to-1) + 1 - s.first
	}
	if base.Drill != nil {
		s.planDrill()
	}
	s.planCamera(job.Cameras)
	var err error
	if s.highlights, err = s.findHighlights(job, from); err != nil {
		return nil, err
	}
	s.planTime(job.Seconds)
	return s, nil
}

// planTime shares a length, or else the natural one, among the run, its highlights and the last picture.
func (s *script) planTime(seconds float64) {
	highlighted := highlightSeconds * float64(len(s.highlights))
	seconds = cmp.Or(seconds, min(maxSeconds, s.naturalSeconds()+highlighted))
	s.frames = max(1, int(math.Round(seconds*s.fps)))
	length := float64(s.frames-1) / s.fps
	highlighted = min(highlighted, maxHighlightShare*length)
	hold := min(holdSeconds, 0.1*length)
	if len(s.highlights) > 0 {
		s.opening = hold
	}
	s.running = length - s.opening - highlighted - hold
	s.turning = s.running + hold + 1/s.fps // so that a loop repeats no frame
	// The deep layers come last, so a dive that sped up would skip them.
	if float64(s.units) > 2*openingRate*s.running && s.running > 0 && !s.dives() {
		s.planSpeedUp()
	}
	s.placeHighlights(highlighted / float64(max(1, len(s.highlights))))
}

func (s *script) planDrill() {
	var p picture.Picture
	p.Aim(render.Rect{W: 1, H: 1}, s.t, &s.base)
	for d, i := p.Drill(), -1; i < len(d.Iterations); {
		i = d.Next(i, s.base.Grain, 1)
		s.drill = append(s.drill, i)
	}
	s.units = len(s.drill) - 1
}

func (s *script) naturalSeconds() float64 {
	natural := float64(s.units) / naturalRate(s.base.Grain)
	if s.units == 0 || len(s.stations) > 0 {
		natural = max(natural, 8, 2.5*float64(len(s.stations)))
	}
	if natural > 3*maxSeconds {
		return 20
	}
	return min(maxSeconds, natural+holdSeconds)
}

// planSpeedUp finds, by bisection, the growth that plays every unit in the time.
func (s *script) planSpeedUp() {
	const closeEnough = 1e-9 // which moves no frame of any film by a visible part of a step
	for low, high := 0.0, 1e3; high-low > closeEnough; {
		s.speedUp = (low + high) / 2
		if openingRate*math.Expm1(s.speedUp*s.running)/s.speedUp > float64(s.units) {
			high = s.speedUp
		} else {
			low = s.speedUp
		}
	}
}

func (s *script) dives() bool {
	return s.move == Move(view.FollowLayers) && s.t.LayersAt(s.last) > 1
}

func (s *script) planCamera(cameras []view.Camera) {
	if s.move == Through {
		s.stations = append([]view.Camera{s.base.Camera}, cameras...)
	}
	// With time standing still, a dive goes down to the deepest layer.
	if s.move == Move(view.FollowLayers) && s.units == 0 {
		deepest := int32(0)
		for i := range int32(s.t.LayersAt(s.last)) {
			if s.t.Layers[i].Depth > s.t.Layers[deepest].Depth {
				deepest = i
			}
		}
		for layer := deepest; layer != timeline.None; layer = s.t.Layers[layer].Parent {
			s.stations = append([]view.Camera{s.base.Camera.FitLayer(s.t, layer)}, s.stations...)
		}
	}
}

// page returns the view after so many units, at rest.
func (s *script) page(units int) view.View {
	v := s.base
	v.Phase = 1
	switch {
	case s.drill != nil:
		v.Drill = &view.Drill{Node: v.Drill.Node, Iteration: s.drill[units]}
	case units < s.units:
		v.Step = s.t.Stop(v.Grain, s.first+units)
	default:
		v.Step = s.last
	}
	return v
}

// slide is a page with the camera that the move gives it.
func (s *script) slide(units int) view.View {
	v := s.page(units)
	if follow := view.Follow(s.move); follow == view.FollowAction || follow == view.FollowLayers {
		v.Camera = s.panes.Framing(v, follow)
	}
	return v
}

// timeOf returns when, on the run's own clock, so many units are complete.
func (s *script) timeOf(units int) float64 {
	share := float64(units) / float64(s.units)
	if s.speedUp > 0 {
		return math.Log1p(share*math.Expm1(s.speedUp*s.running)) / s.speedUp
	}
	return share * s.running
}

// hurriedRate is lower between highlights, where steps that flashed by would only compete with them.
func (s *script) hurriedRate() float64 {
	if len(s.highlights) > 0 {
		return 2 * naturalRate(s.base.Grain)
	}
	return pane.HurriedRate
}

func (s *script) at(seconds float64) view.View {
	if seconds >= s.running {
		return s.page(s.units)
	}
	rate := float64(s.units) / s.running
	units := rate * seconds
	if s.speedUp > 0 {
		units = float64(s.units) * math.Expm1(s.speedUp*seconds) / math.Expm1(s.speedUp*s.running)
		rate = openingRate + s.speedUp*units
	}
	v := s.page(min(s.units, int(math.Ceil(units))))
	v.Hurried = rate > s.hurriedRate() && v.Drill == nil && units > 0
	if units > 0 && rate < s.fps/2 {
		v.Phase = min(1, (units-math.Ceil(units)+1)/pane.ActiveShare)
	}
	return v
}

// shot is the view of a frame, and the name of the highlight that it is part of, if any.
type shot struct {
	view.View
	announcement
}

type announcement struct {
	heading  string
	presence float64
}

func (s *script) frame(number int) (made shot) {
	seconds := float64(number)/s.fps - s.opening
	if index, clock := s.highlightAt(seconds); index < 0 {
		made.View = s.viewAt(max(0, clock))
	} else {
		made.heading = s.highlights[index].label
		made.View, made.presence = s.playHighlight(index, seconds)
	}
	return made
}

// turnAt returns the degrees that the camera has turned, at a time on the run's own clock.
// That clock stops for a highlight, and so does the turn.
func (s *script) turnAt(seconds float64) float64 {
	share := seconds / s.turning
	switch s.move {
	case Orbit:
		return 360 * share
	case sway:
		return swayDegrees * math.Sin(2*math.Pi*share)
	}
	return 0
}

// viewAt returns the view at a time on the run's own clock.
func (s *script) viewAt(seconds float64) view.View {
	v := s.at(seconds)
	v.Camera.Yaw += s.turnAt(seconds)
	switch follow := view.Follow(s.move); {
	case len(s.stations) > 1:
		along := float64(len(s.stations) - 1)
		if seconds < s.running {
			along *= seconds / s.running
		}
		leg := min(int(along), len(s.stations)-2)
		v.Camera = view.Blend(s.t, s.stations[leg], s.stations[leg+1], view.Ease((along-float64(leg)-0.15)/0.85))
	case (follow == view.FollowLayers || follow == view.FollowAction) && s.units > 0:
		// The camera sets off at the start of each beat, for the action in the middle of it.
		beat := s.running / float64(s.units)
		if s.speedUp > 0 || beat < 0.8 {
			beat = 1.25
		}
		index := min(math.Floor(seconds/beat), math.Ceil(s.running/beat-0.5))
		from, _ := s.aim((index-0.5)*beat, follow)
		to, layer := s.aim((index+0.5)*beat, follow)
		v.Camera, v.Layer = view.Blend(s.t, from, to, view.Ease((seconds/beat-index)/0.55)), layer
	}
	return v
}

// aim returns the camera that suits a time, and the layer that it shows if that time is hurried.
func (s *script) aim(seconds float64, follow view.Follow) (camera view.Camera, layer int32) {
	then := s.at(max(0, seconds))
	switch {
	case seconds < 0 || (then.Hurried && !s.dives()):
		return s.base.Camera, 0
	case !then.Hurried:
		return s.panes.Framing(then, follow), 0
	}
	then.Hurried = false
	if focus := then.Focus(s.t); focus != timeline.None {
		layer = s.t.Nodes[focus].Layer
	}
	if layer == 0 {
		return s.base.Camera, 0
	}
	return s.base.Camera.FitLayer(s.t, layer), layer
}
