package window

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/app/internal/profile"
)

// frame remembers the size that the user gives the window, and not one that came from a flag.
type frame struct {
	profile   profile.Folder
	looked    time.Time
	size      image.Point
	maximized bool
}

// openFrame sizes the window: as asked, or else as it last was.
func openFrame(folder profile.Folder, asked, screen image.Point) frame {
	f, last := frame{profile: folder, size: asked}, folder.Settings()
	if asked.X == 0 {
		f.size, f.maximized = sizeFor(image.Pt(last.Width, last.Height), screen), last.Maximized
	}
	ebiten.SetWindowSize(f.size.X, f.size.Y)
	if f.maximized {
		ebiten.MaximizeWindow()
	}
	return f
}

// sizeFor fits the last size to the screen, which may now be a projector. With none of use, it picks one.
func sizeFor(last, screen image.Point) image.Point {
	if last.X < 320 || last.Y < 200 {
		last = image.Pt(max(1280, screen.X*4/5), max(720, screen.Y*4/5))
	}
	return image.Pt(min(last.X, screen.X), min(last.Y, screen.Y))
}

// remember notes any change. The system may report one later than the picture shows it.
func (f *frame) remember() {
	f.looked = time.Now()
	if f.profile == "" {
		return
	}
	size, maximized := image.Pt(ebiten.WindowSize()), ebiten.IsWindowMaximized()
	if maximized {
		size = f.size // the one to go back to
	}
	if ebiten.IsFullscreen() || ebiten.IsWindowMinimized() || (size == f.size && maximized == f.maximized) {
		return
	}
	f.size, f.maximized = size, maximized
	f.profile.Change(func(s *profile.Settings) {
		s.Width = size.X
		s.Height = size.Y
		s.Maximized = maximized
	})
}
