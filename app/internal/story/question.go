package story

import (
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
)

// tellQuestion shows what a question is about, and nothing that gives its answer away.
func (s *teller) tellQuestion(q *view.Question) {
	s.Caption = q.Prompt
	if q.Cell != timeline.None {
		s.cell(q.Cell, s.moment.Step)
		s.id(q.Cell)
	}
	if q.Reach > 0 && q.Cell != timeline.None {
		s.ball(s.Place(q.Cell), q.Reach, "2R").Dashed = true
	}
	for _, other := range q.Edges {
		s.line(s.Place(q.Cell), s.Place(other)).Tone = Ink
	}
	for _, place := range q.InView {
		s.point(place, Unmarked, "")
	}
	if q.Row != timeline.None {
		s.point(s.RowPlace(q.Row), Spot, "p")
	}
}
