package ui

import (
	"strings"
	"testing"
	"time"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/picture"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// user drives an explorer as a window would.
type user struct {
	*Explorer
	t  testing.TB
	in Input
	// isBlind saves the time of frames that nobody looks at.
	isBlind bool
}

func newUser(t testing.TB, name string) *user {
	return startUser(t, Start{Source: fixture.Source(t, name)})
}

func startUser(t testing.TB, start Start) *user {
	start.Paused = true
	e, err := New(t.Context(), start)
	if err != nil {
		t.Fatal(err)
	}
	u := &user{Explorer: e, t: t, in: Input{Width: 1280, Height: 720, DeviceScale: 1, Seconds: 1.0 / 60}}
	u.settle()
	return u
}

func (u *user) tick() (drew bool) {
	drew = u.Update(u.in)
	if drew && !u.isBlind {
		u.Frame()
	}
	u.in.Keys = nil
	u.in.Typed = nil
	u.in.Wheel = 0
	u.in.Close = false
	return drew
}

func (u *user) until(what string, done func() bool) {
	u.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !done(); time.Sleep(100 * time.Microsecond) {
		u.tick()
		if time.Now().After(deadline) {
			u.t.Fatalf("gave up waiting until %s: %+v", what, u.dialogs.open)
		}
	}
}

func (u *user) settle() {
	u.t.Helper()
	u.until("all is still", func() bool { return !u.tick() && u.work.next == nil && u.work.doc.settled })
}

func (u *user) press(keys ...string) {
	for _, key := range keys {
		u.in.Keys = []string{key}
		if len(key) == 1 {
			u.in.Keys, u.in.Typed = nil, []rune(key)
		}
		u.tick()
	}
}

func (u *user) enter(text string) {
	u.in.Typed = []rune(text)
	u.press("Enter")
}

func (u *user) drag(path ...render.Point) {
	u.in.Pointer = path[0]
	u.tick()
	for _, at := range path {
		u.in.Pointer, u.in.Primary = at, true
		u.tick()
	}
	u.in.Primary = false
	u.tick()
}

func (u *user) click(name string) {
	u.t.Helper()
	u.tick()
	at, found := u.Locate(name)
	if !found {
		u.t.Fatalf("there is no %q to click among %q", name, u.list.Texts())
	}
	u.drag(at)
}

func (u *user) text() string { return strings.Join(u.Frame().Texts(), " ") }

func (u *user) shows(text string) bool { return strings.Contains(u.text(), text) }

func (u *user) sees(text string) {
	u.t.Helper()
	if !u.shows(text) {
		u.t.Fatalf("the window lacks %q: %s", text, u.text())
	}
}

func (u *user) run() *timeline.Timeline { return u.work.lead().Run }

func (u *user) view() *view.View { return &u.work.lead().View }

func (u *user) aim() *picture.Picture { return u.work.lead().Aim() }
