//go:build !js

package window

import (
	"context"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/app/internal/clipboard"
	"wellspaced/app/internal/ui"
)

const wheelNotch = 1

func newExplorer(ctx context.Context, start ui.Start) (*ui.Explorer, error) {
	start.Clipboard = ui.Clipboard{Read: clipboard.Read, Write: clipboard.Write}
	return ui.New(ctx, start)
}

// takePaste is for browsers. Here the explorer asks for the clipboard.
func takePaste(*ui.Explorer) {}

func publish(_ *ui.Explorer, title string) { ebiten.SetWindowTitle(title) }
