package source

import (
	"context"
	"fmt"
	"slices"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/variant"
)

// Vary changes the source's options. Unlike Override it can turn one off.
func (s *Source) Vary(changes variant.Variant) error {
	own, changed := s.Options, changes.Apply(s.Options)
	settings, err := changed.Resolve(s.Points)
	if err != nil {
		return err
	}
	if before, _ := own.Resolve(s.Points); before != settings && s.Trace != nil {
		s.Notes = append(s.Notes, "the options differ from the trace's, so its points are refined again")
		s.Close()
	}
	s.Options = changed
	return nil
}

// Versus returns how the second pane differs: as was asked, or else as a view file has it.
func (s *Source) Versus(asked *variant.Variant) (versus variant.Variant, err error) {
	switch {
	case asked != nil:
		versus = *asked
	case s.View != nil:
		versus, err = variant.Parse(s.View.Versus)
	}
	if err == nil {
		_, err = versus.Apply(s.Options).Resolve(s.Points)
	}
	if err != nil {
		return nil, fmt.Errorf("versus: %w", err)
	}
	return versus, nil
}

// WouldRepeat reports whether recording the source would give again some runs: a first, and a variant of it.
func (s *Source) WouldRepeat(asked *variant.Variant, first *timeline.Timeline, shown variant.Variant) bool {
	settings, optionsErr := s.Options.Resolve(s.Points)
	versus, versusErr := s.Versus(asked)
	return optionsErr == nil && versusErr == nil && settings == first.Settings &&
		versus.String() == shown.String() && slices.Equal(s.Points.Coords, first.Input.Coords)
}

// RecordPanes starts the source's own timeline, and a second if the variant calls for one.
func (s *Source) RecordPanes(ctx context.Context, versus variant.Variant, verify bool) ([]*timeline.Recording, error) {
	first, err := s.Record(ctx, verify)
	if err != nil {
		return nil, err
	}
	if len(versus) == 0 || versus.Unrefined() {
		return []*timeline.Recording{first}, nil
	}
	options := versus.Apply(s.Options)
	options.Progress = nil // the first run's stands for both
	second, err := timeline.Record(ctx, s.Points, options, verify)
	if err != nil {
		first.Cancel()
		return nil, fmt.Errorf("versus: %w", err)
	}
	return []*timeline.Recording{first, second}, nil
}

// Timelines returns those of some recordings.
func Timelines(recordings []*timeline.Recording) (runs []*timeline.Timeline) {
	for _, r := range recordings {
		runs = append(runs, r.Timeline)
	}
	return runs
}
