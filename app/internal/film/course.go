package film

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// The pace of a lesson's film.
const (
	wordsPerSecond  = 3.5
	leastReading    = 2.5 // seconds
	thinkingSeconds = 3   // after a question
	actionSeconds   = 1.4 // of one step
	maxPlaySeconds  = 9   // of many
)

// Beat is a scene of a lesson, which a film reaches by playing from an earlier step.
type Beat struct {
	Scene
	From   int // the view's own step, if only its last move is played
	Follow view.Follow
}

// clip is a beat in time: the camera flies, the action plays, and the words are read.
type clip struct {
	Beat
	first, rests, end int // frames
	flight, action    float64
	departure         view.Camera
	script            *script
}

// ExportLesson draws a still for each beat if the output has pages, and else a film of them.
// A sequence can be either, and is a film if it is given a length or captions.
func ExportLesson(ctx context.Context, beats []Beat, job Job) (frames int, err error) {
	p := still(beats[0].Scene, job)
	switch {
	case len(job.Storyboard) > 0:
		return 0, RequestError{errors.New("--storyboard is of one run: name an INPUT, or one --chapter")}
	case job.From != nil || job.To != nil || job.Move != "" || len(job.SlowFor) > 0:
		return 0, RequestError{errors.New(
			"--from, --to, --move and --slow-for are not for a lesson's beats, which have their own")}
	case job.IsFilm() && (job.Seconds > 0 || job.Captions):
		p.filmBeats(beats)
	case job.HasPages() || len(beats) == 1 && !job.IsFilm():
		p.total, p.scene = len(beats), func(page int) Scene { return beats[page].Scene }
	case job.IsFilm():
		p.filmBeats(beats)
	default:
		return 0, RequestError{errors.New("several beats need a .pdf, a film, or a pattern such as beats/%03d.png")}
	}
	return p.produce(ctx)
}

func (p *production) filmBeats(beats []Beat) {
	clips, natural := make([]clip, len(beats)), 0.0
	for i, beat := range beats {
		clips[i] = newClip(beat, beats[max(0, i-1)], p.FPS)
		natural += clips[i].seconds()
	}
	rate := p.FPS // frames to a second of the lesson's own time
	if p.Seconds > 0 {
		rate *= p.Seconds / natural
	}
	p.total = 0
	elapsed := 0.0
	for i := range clips {
		c := &clips[i]
		elapsed += c.seconds()
		c.first, c.end = p.total, max(p.total+1, int(math.Round(elapsed*rate)))
		c.rests = min(c.end-1, c.first+int(math.Ceil((c.flight+c.action)*rate)))
		p.total = c.end
	}
	clipOf := func(frame int) *clip {
		return &clips[sort.Search(len(clips), func(i int) bool { return clips[i].end > frame })]
	}
	p.likeness = func(frame int) int { return min(frame, clipOf(frame).rests) }
	p.scene = func(frame int) Scene {
		c := clipOf(frame)
		if frame >= c.rests {
			return c.Scene
		}
		return Scene{Panes: c.Panes, View: c.at(float64(frame-c.first) / rate), Words: c.Words}
	}
	p.cues = func() (cues []cue) {
		own := painter{production: p}
		for _, c := range clips {
			if c.Words.Narration == "" {
				cues = append(cues, cue{c.first, c.end, own.spoken(c.rests)})
			}
			cues = append(cues, narrationCues(c.Words.Narration, c.first, c.end)...)
		}
		return cues
	}
}

func newClip(beat, before Beat, fps float64) clip {
	t, v := beat.Panes.Lead().Run, beat.View
	c := clip{Beat: beat, action: actionSeconds, departure: v.Camera}
	if slices.Equal(before.Panes.Lead().Run.Input.Coords, t.Input.Coords) && !before.View.Camera.Equal(v.Camera) {
		c.departure = before.View.Camera
		c.flight = view.FlightTime(t, c.departure, v.Camera)
	}
	if beat.From < v.Step && v.Drill == nil {
		units := t.Units(v.Grain, v.Step) - t.Units(v.Grain, beat.From)
		c.action = min(maxPlaySeconds, 1+float64(units)/naturalRate(v.Grain))
		job := Job{FPS: fps, Seconds: c.action, SlowFor: []Moment{}}
		if beat.Follow == view.FollowLayers && t.LayersAt(v.Step) > t.LayersAt(beat.From) {
			job.Move = Move(beat.Follow)
		}
		v.ClearSubject()
		v.Selected = timeline.None
		c.script, _ = newScript(beat.Panes, v, job, beat.From, v.Step) // only a highlight can fail
	}
	return c
}

// seconds is long enough to read the words, and to see the action end.
func (c *clip) seconds() float64 {
	reading := float64(len(strings.Fields(c.Words.Narration))) / wordsPerSecond
	if c.View.Question != nil {
		reading += thinkingSeconds
	}
	return c.flight + max(reading, c.action) + leastReading
}

func (c *clip) at(seconds float64) view.View {
	v, played := c.View, max(0, seconds-c.flight)
	v.Phase = min(1, played/c.action)
	if c.script != nil {
		v = c.script.frame(min(c.script.frames-1, int(played*c.script.fps))).View
	}
	if seconds < c.flight {
		v.Camera = view.Blend(c.Panes.Lead().Run, c.departure, v.Camera, view.Ease(seconds/c.flight))
	}
	return v
}
