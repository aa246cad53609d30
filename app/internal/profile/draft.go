package profile

import (
	"bufio"
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"wellspaced/app/internal/atomicfile"
)

const draftEnding = ".view.json"

// Draft is the file that holds one window's unsaved edits. The window holds a
// lock beside it, which the system lets go however the program ends. So a draft
// whose lock can be taken has been abandoned.
type Draft struct {
	Path    string
	Written time.Time // of one that was abandoned
	lock    *flock.Flock
}

func (f Folder) drafts() string { return filepath.Join(string(f), "unsaved") }

func (f Folder) draft(name string) *Draft {
	path := filepath.Join(f.drafts(), name)
	return &Draft{Path: path, lock: flock.New(path + ".lock")}
}

// NewDraft returns one that has no file yet.
func (f Folder) NewDraft() *Draft { return f.draft(rand.Text()[:10] + draftEnding) }

// Abandoned takes the latest draft that no window holds, or returns nil.
func (f Folder) Abandoned() *Draft {
	if f == "" {
		return nil
	}
	entries, _ := os.ReadDir(f.drafts()) // there is none before the first edit
	var drafts []*Draft
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasSuffix(entry.Name(), draftEnding) {
			d := f.draft(entry.Name())
			d.Written = info.ModTime()
			drafts = append(drafts, d)
		}
	}
	slices.SortFunc(drafts, func(a, b *Draft) int { return b.Written.Compare(a.Written) })
	for _, d := range drafts {
		if isTaken, _ := d.lock.TryLock(); !isTaken {
			continue
		}
		if _, err := os.Stat(d.Path); err == nil {
			return d
		}
		d.Remove() // its window has just closed
	}
	return nil
}

// Write replaces the file, whole or not at all.
func (d *Draft) Write(write func(w *bufio.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(d.Path), private); err != nil {
		return err
	}
	_, _ = d.lock.TryLock() // on a disk with no locks it is still worth keeping
	return atomicfile.Write(context.Background(), d.Path, write)
}

// Remove deletes the file, if there is one. The draft may be written again.
func (d *Draft) Remove() {
	_ = os.Remove(d.Path) // at worst it is offered once more
	d.Abandon()
	_ = os.Remove(d.lock.Path())
}

// Abandon leaves the file for another window to offer.
func (d *Draft) Abandon() {
	_ = d.lock.Unlock() // the end of the program does so too
}
