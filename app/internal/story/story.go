// Package story says what a view is about: a caption, and the things that it
// names. The picture draws and labels those things and the camera frames them,
// both from this one list, so neither can drift from the words.
//
// A point has one number on screen, its vertex id. Until it has one it is p.
package story

import (
	"cmp"
	"fmt"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// Story is a caption and what it names.
type Story struct {
	Caption     string
	Annotations []Annotation
	// Measured is the node whose r and R are shown as they are at MeasuredAt, or None.
	Measured   int32
	MeasuredAt int
}

// Kind is the shape of an annotation, and says which of its fields are set.
type Kind uint8

// The kinds of annotation.
const (
	Point    Kind = iota // at A, drawn as Glyph
	Ball                 // of Radius around A
	Cell                 // of Node at Step, whose site is A
	Facet                // between Node and Other at Step
	Line                 // from A to B
	Arrow                // from A to B
	Bisector             // of A and B
	Triangle             // A, B and C
	Angle                // at A, between B and C
)

// Glyph is how a Point is drawn.
type Glyph uint8

// The glyphs.
const (
	Unmarked Glyph = iota // its own marker is enough
	Halo
	Spot
	Dot
	Diamond
	HollowDiamond
)

// Tone is the role of a colour.
type Tone uint8

// The tones.
const (
	Accent Tone = iota
	Ink
	Muted
	Contrast
	Warning
)

// Annotation is a thing drawn over the geometry. Its place and size are those at
// rest, so that labels and the camera stand still while it is animated.
type Annotation struct {
	Kind        Kind
	Glyph       Glyph
	Tone        Tone
	A, B, C     timeline.Place
	Radius      float64
	Node, Other int32
	Step        int
	Label       string
	Dashed      bool
	Tint        float64 // the opacity of its fill
	// Context says that the caption does not name it, so it need not be in view.
	Context bool
	// Faded and Unfinished run from 1 to 0 as it appears, and as it grows to its size.
	Faded, Unfinished float64
}

// teller builds one story.
type teller struct {
	*timeline.Timeline
	Story
	view   *view.View
	moment timeline.Moment
	step   int // the one that the caption is about
	// How far the action has been set out, and how far it has taken effect.
	setUp, growth float64
}

// Of returns the story of a view. A drill-down tells its own.
func Of(t *timeline.Timeline, v *view.View) Story {
	s := teller{Timeline: t, Story: Story{Measured: timeline.None}, view: v, moment: v.Moment(t)}
	s.step = s.moment.Lead
	s.setUp, s.growth = v.Progress(t)
	switch {
	case v.Drill != nil:
	case v.Mark != nil:
		s.tellMark(v.Mark)
	case v.Question != nil:
		s.tellQuestion(v.Question)
	case v.IsOfExhibit():
		s.Caption = cmp.Or(v.Style.Exhibit.Verdict, v.Style.Exhibit.Size()+".")
	case s.step == 0:
		s.tellStart()
	case v.Explain != "" && !v.Hurried && s.tellTopic(v.Explain):
	case v.Hurried && !t.DoneAt(s.step):
		s.tellProgress()
	default:
		s.tellEvent()
		if !v.Style.Shown.Has(view.Action) {
			s.Annotations, s.Measured = nil, timeline.None
		}
	}
	if v.Guess != nil {
		guess := s.point(*v.Guess, Halo, "your guess")
		guess.Tone, guess.Context = Ink, true
	}
	return s.Story
}

// add returns the annotation, which may be adjusted until the next is added.
func (s *teller) add(a Annotation) *Annotation {
	a.Faded = max(a.Faded, 1-3*s.setUp)
	s.Annotations = append(s.Annotations, a)
	return &s.Annotations[len(s.Annotations)-1]
}

func (s *teller) point(at timeline.Place, glyph Glyph, label string) *Annotation {
	return s.add(Annotation{Kind: Point, Node: timeline.None, A: at, Glyph: glyph, Label: label})
}

// call labels a node. One that has two names wears both, as in "φ(p) = 3".
func (s *teller) call(node int32, name string) *Annotation {
	isLabelled := func(a Annotation) bool { return a.Kind == Point && a.Node == node && a.Label != "" }
	i := slices.IndexFunc(s.Annotations, isLabelled)
	if i < 0 {
		return s.add(Annotation{Kind: Point, Node: node, A: s.Place(node), Label: name})
	}
	if s.Annotations[i].Label != name {
		s.Annotations[i].Label += " = " + name
	}
	return &s.Annotations[i]
}

// id labels a node with its number, and returns that for the caption. No caption
// gets a number in any other way.
func (s *teller) id(node int32) int32 {
	s.call(node, fmt.Sprint(s.Nodes[node].ID))
	return s.Nodes[node].ID
}

func (s *teller) cell(node int32, step int) *Annotation {
	return s.add(Annotation{Kind: Cell, Node: node, A: s.Place(node), Step: step})
}

func (s *teller) ball(centre timeline.Place, radius float64, label string) *Annotation {
	return s.add(Annotation{Kind: Ball, A: centre, Radius: radius, Label: label, Unfinished: 1 - s.setUp})
}

func (s *teller) line(from, to timeline.Place) *Annotation {
	return s.add(Annotation{Kind: Line, A: from, B: to})
}

func (s *teller) arrow(from, to timeline.Place) {
	s.add(Annotation{Kind: Arrow, A: from, B: to, Unfinished: 1 - s.setUp})
}
