//go:build !js

package window

import (
	"context"
	"io/fs"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/app/internal/clipboard"
	"wellspaced/app/internal/ui"
)

const wheelNotch = 1

func newExplorer(ctx context.Context, start ui.Start) (*ui.Explorer, error) {
	start.Clipboard = ui.Clipboard{Read: clipboard.Read, Write: clipboard.Write}
	return ui.New(ctx, start)
}

// takeArrivals opens a dropped file by its path, so that it is watched and remembered like any other.
func takeArrivals(explorer *ui.Explorer) {
	dropped := ebiten.DroppedFiles()
	if dropped == nil {
		return
	}
	entries, _ := fs.ReadDir(dropped, ".") // what cannot be listed was no file
	if len(entries) == 0 {
		return
	}
	if file, hasPath := entries[0].(ebiten.AbsPather); hasPath {
		explorer.Open(file.AbsPath())
	}
}

func publish(_ *ui.Explorer, title string) { ebiten.SetWindowTitle(title) }
