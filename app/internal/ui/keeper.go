package ui

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"

	"wellspaced/app/internal/profile"
	"wellspaced/app/internal/view"
)

// keeper carries the theme and any unsaved edits over to the next start.
type keeper struct {
	*opener
	// The theme of the last frame, and the document that it showed.
	wasDark bool
	seen    *document

	draft     *profile.Draft
	kept      int // the editor's count of edits when the draft was written, or noDraft
	isWriting bool
	writing   sync.WaitGroup
	hasWarned bool
	abandoned *profile.Draft // an earlier window's
	isOffered bool
}

const noDraft = -1

func newKeeper(o *opener) *keeper {
	folder := o.start.Profile
	return &keeper{opener: o, draft: folder.NewDraft(), kept: noDraft, abandoned: folder.Abandoned()}
}

func (k *keeper) tick() {
	if k.start.Profile == "" {
		return
	}
	k.keepTheme()
	k.keepEdits()
	if k.abandoned != nil && !k.isOffered && !k.dialogs.isOpen() {
		k.askToRestore(k.abandoned)
		k.isOffered, k.dirty = true, true
	}
}

// keepTheme remembers the user's own choice, and not one that came with a flag or a view file.
func (k *keeper) keepTheme() {
	doc, isDark := k.work.doc, k.work.style().Dark
	if doc.settled && k.seen == doc && isDark != k.wasDark {
		k.start.Profile.Change(func(s *profile.Settings) { s.Dark = isDark })
	}
	k.seen, k.wasDark = doc, isDark
}

func (k *keeper) keepEdits() {
	switch {
	case k.isWriting:
	case !k.editor.unsaved && k.kept != noDraft:
		k.draft.Remove()
		k.kept = noDraft
	case k.editor.unsaved && k.kept != k.editor.edits && k.work.next == nil && !k.input.Primary:
		write := k.writer()
		k.kept, k.isWriting = k.editor.edits, true
		k.writing.Go(func() {
			err := write()
			k.later(func() {
				k.isWriting = false
				k.warn(err)
			})
		})
	}
}

func (k *keeper) warn(err error) {
	if err != nil && !k.hasWarned {
		k.say(fmt.Sprintf("These edits would not survive a crash, so save them with Ctrl+S: %v", err))
		k.hasWarned = true
	}
}

// writer returns what writes the draft, on any goroutine: a view file of what is on screen now.
func (k *keeper) writer() func() error {
	doc := k.work.doc
	first := k.work.panes.First()
	draft := k.draft
	k.work.panes.Sync()
	file := view.File{
		Name: doc.source.Name, Columns: doc.source.Columns, Versus: doc.versus.String(),
		View: first.View.Bookmarked(first.Run),
	}
	if doc.origin != nil && doc.origin.IsFile() && file.Name == doc.origin.Name {
		file.Name = absolute(file.Name)
	}
	file.View.Phase = 1
	settings := first.Run.Settings
	return func() error {
		file.SetRun(settings, doc.source.Options.Flat, doc.source.Points)
		return draft.Write(file.Write)
	}
}

// finish leaves a draft only if there are edits that the user was not asked about.
func (k *keeper) finish(wasAsked bool) {
	k.writing.Wait()
	if k.abandoned != nil {
		k.abandoned.Abandon()
	}
	switch {
	case k.start.Profile == "":
	case wasAsked || !k.editor.unsaved || (k.work.next != nil && k.work.next.isNewInput):
		k.draft.Remove()
	default:
		if next := k.work.next; next != nil {
			<-next.ended // it has been cancelled
			k.work.adoptNext()
		}
		k.work.holdStill(func() { _ = k.writer()() }) // there is no window left to tell
		k.draft.Abandon()
	}
}

func (k *keeper) askToRestore(draft *profile.Draft) {
	discard := func() {
		draft.Remove()
		k.abandoned, k.isOffered = k.start.Profile.Abandoned(), false
	}
	text := fmt.Sprintf("wellspaced ended with edits to %s that were not saved. They are from %s. "+
		"Cancel keeps them for the next start.", nameIn(draft), draft.Written.Format("2 January, 15:04"))
	k.dialogs.choose("Restore unsaved edits?", text,
		choice{"Restore", func() { k.saver.keepingEdits(func() { k.restore(draft) }) }}, choice{"Discard", discard})
}

// nameIn reads only the start of a draft, which may be large, and whose name comes before any list.
func nameIn(draft *profile.Draft) string {
	const unknown = "some points"
	file, err := os.Open(draft.Path)
	if err != nil {
		return unknown
	}
	defer func() { _ = file.Close() }() // it was only read
	decoder := json.NewDecoder(io.LimitReader(file, 1<<16))
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		var name string
		if token == "name" && decoder.Decode(&name) == nil {
			return shortName(name)
		}
	}
	return unknown
}

// restore opens a draft, which becomes this window's own.
func (k *keeper) restore(draft *profile.Draft) {
	read := func() (opened, error) {
		result, err := Origin{Name: draft.Path}.read()
		if err == nil && (result.source == nil || result.source.View == nil) {
			err = fmt.Errorf("%s is not a view file", draft.Path)
		}
		result.origin = Origin{} // it is neither watched nor recent
		return result, err
	}
	inBackground(k.shell, read, func(result opened) {
		k.showPoints(result, func() {
			k.writing.Wait()
			k.draft.Remove()
			k.editor.unsaved = true
			k.editor.edits++
			k.draft = draft
			k.kept = k.editor.edits
			k.abandoned = nil
		})
	})
}
