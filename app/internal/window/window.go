// Package window shows the explorer with Ebitengine. It only translates: input
// one way, and a display list the other.
package window

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/app/internal/ui"
	"wellspaced/assets"
	"wellspaced/render/gpu"
)

// ErrNoDisplay is wrapped by the error of a window that cannot open.
var ErrNoDisplay = errors.New("there is no display to open a window on")

const programName = "wellspaced"

// settleTime is how long a new window redraws regardless, since the first frames may not be shown.
const settleTime = 400 * time.Millisecond

type game struct {
	ctx        context.Context
	explorer   *ui.Explorer
	canvas     *gpu.Canvas
	size       image.Point
	frame      frame
	input      reader
	collector  collector
	last       time.Time
	changed    time.Time // when the window last changed size or focus
	focused    bool
	fullscreen bool
	dirty      bool
	title      string
}

// Open shows a window until it is closed. A size of zero is the one that the user last chose.
func Open(ctx context.Context, start ui.Start, width, height int) error {
	monitor := ebiten.Monitor()
	if monitor == nil {
		return ErrNoDisplay
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	explorer, err := newExplorer(ctx, start)
	if err != nil {
		return err
	}
	g := &game{ctx: ctx, explorer: explorer}
	if g.canvas, err = gpu.New(); err != nil {
		return err
	}
	icon, err := png.Decode(bytes.NewReader(assets.Icon))
	if err != nil {
		return err
	}
	ebiten.SetWindowTitle(programName)
	ebiten.SetWindowIcon([]image.Image{icon})
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	g.frame = openFrame(start.Profile, image.Pt(width, height), image.Pt(monitor.Size()))
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	// A Linux dock matches the class with the launcher's StartupWMClass.
	err = ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{X11ClassName: programName, X11InstanceName: programName})
	if err != nil && g.last.IsZero() {
		err = fmt.Errorf("%w (%w)", ErrNoDisplay, err)
	}
	cancel()
	explorer.Wait()
	return err
}

func (g *game) Update() error {
	now := time.Now()
	if g.last.IsZero() {
		g.last = now
	}
	in := g.input.read()
	in.Seconds, in.Width, in.Height, in.DeviceScale = now.Sub(g.last).Seconds(), g.size.X, g.size.Y, deviceScale()
	g.last = now
	g.collector.tune()
	takeArrivals(g.explorer)
	g.dirty = g.explorer.Update(in) || g.dirty
	if focused := ebiten.IsFocused(); focused != g.focused {
		g.focused, g.changed = focused, now
	}
	if g.explorer.Fullscreen != g.fullscreen {
		g.fullscreen = g.explorer.Fullscreen
		ebiten.SetFullscreen(g.fullscreen)
	}
	if g.explorer.Quit || min(now.Sub(g.changed), now.Sub(g.frame.looked)) > settleTime {
		g.frame.remember()
	}
	if g.explorer.Quit {
		return ebiten.Termination
	}
	return g.ctx.Err()
}

func (g *game) Draw(screen *ebiten.Image) {
	if !g.dirty && time.Since(g.changed) > settleTime {
		return
	}
	g.dirty = false
	g.canvas.Draw(screen, g.explorer.Frame())
	if title := g.explorer.Title(); title != g.title {
		g.title = title
		publish(g.explorer, title)
	}
}

func (g *game) Layout(width, height int) (int, int) {
	pixels := func(points int) int { return max(1, int(math.Ceil(float64(points)*deviceScale()))) }
	size := image.Pt(pixels(width), pixels(height))
	if size != g.size {
		g.size, g.changed = size, time.Now()
	}
	return size.X, size.Y
}

func deviceScale() float64 {
	if monitor := ebiten.Monitor(); monitor != nil {
		return monitor.DeviceScaleFactor()
	}
	return 1
}
