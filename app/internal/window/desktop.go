//go:build !js

package window

import (
	"context"

	"github.com/hajimehoshi/ebiten/v2"

	"wellspaced/app/internal/ui"
)

const wheelNotch = 1

func newExplorer(ctx context.Context, start ui.Start) (*ui.Explorer, error) {
	return ui.New(ctx, start)
}

func publish(_ *ui.Explorer, title string) { ebiten.SetWindowTitle(title) }
