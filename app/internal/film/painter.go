package film

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"runtime"
	"sync"

	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/view"
	"wellspaced/render"
)

// painter is what one goroutine needs to draw frames. Its panes mirror those of
// each scene, since a picture keeps buffers.
type painter struct {
	*production
	groups []*pane.Group
	needed sheet.Room // by the last plate
	sheet  sheet.Sheet
	list   render.List
	image  *image.RGBA
	png    pngEncoder
}

// mirror shows a view of a scene in one of the painter's groups.
func (p *painter) mirror(index int, scene Scene, v view.View) *pane.Group {
	if index == len(p.groups) {
		p.groups = append(p.groups, pane.NewGroup(scene.Panes.Versus, scene.Panes.Runs()...))
	}
	group := p.groups[index]
	group.Mirror(scene.Panes)
	group.Lead().View = p.styled(v)
	return group
}

// plate shows a scene in the painter's own panes. Any but a storyboard has one tile.
func (p *painter) plate(scene Scene) sheet.Plate {
	plate := sheet.Plate{Room: scene.room}
	for i, panel := range scene.panels {
		plate.Tiles = append(plate.Tiles, sheet.Tile{Label: panel.label, Panes: p.mirror(i, scene, panel.view)})
	}
	if len(scene.panels) == 0 {
		plate.Tiles = []sheet.Tile{{Panes: p.mirror(0, scene, scene.View)}}
	}
	return plate
}

func (p *painter) draw(frame int) *render.List {
	scene := p.scene(frame)
	plate, scale := p.plate(scene), p.scaleOf(scene.View.Style)
	p.sheet.Words = scene.Words
	if p.isPlate(scene) {
		p.needed = p.sheet.ExportPlate(&p.list, p.Width, p.Height, scale, plate)
	} else {
		p.sheet.Export(&p.list, p.Width, p.Height, scale, plate.Tiles[0].Panes)
	}
	if scene.heading != "" && scene.View.Style.Shown.Has(view.Caption) {
		p.sheet.Announce(scene.heading, scene.presence)
	}
	p.list.Title = cmp.Or(scene.Words.Title, "wellspaced")
	p.list.PixelsPerInch, p.list.PageInches = p.DPI, p.Inches
	return &p.list
}

func (p *painter) raster(frame int) *image.RGBA {
	p.image = render.Raster(p.draw(frame), p.image)
	return p.image
}

func (p *painter) encode(frame int) []byte {
	if p.format == ".png" {
		encoded := p.png.encode(p.raster(frame), p.total > 1)
		return p.list.StampPNG(encoded)
	}
	var out bytes.Buffer
	_ = render.WriteSVG(&out, p.draw(frame)) // a Buffer cannot fail
	return out.Bytes()
}

// drawInOrder makes frames on every core, and hands them over in order. A worker
// waits for its frame to be taken before it makes another, so memory stays constant.
func drawInOrder[T []byte | *render.List | *image.Paletted](
	ctx context.Context, p *production, produce func(p *painter, frame int) T, take func(frame int, made T) error,
) error {
	const memory, bytesPerPixel = 1 << 30, 12
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer cancel()
	// One more than the cores keeps them busy while a frame is written.
	workers := min(runtime.GOMAXPROCS(0)+1, p.End-p.First, max(1, memory/(bytesPerPixel*p.Width*p.Height)))
	made, taken := make([]chan T, workers), make([]chan struct{}, workers)
	for w := range workers {
		made[w], taken[w] = make(chan T, 1), make(chan struct{}, 1)
		group.Go(func() {
			var last T
			own, drawn := &painter{production: p}, -1
			for frame := p.First + w; frame < p.End && ctx.Err() == nil; frame += workers {
				if like := p.likeness(frame); like != drawn {
					last, drawn = produce(own, frame), like
				}
				made[w] <- last
				select {
				case <-taken[w]:
				case <-ctx.Done():
				}
			}
		})
	}
	for frame := p.First; frame < p.End; frame++ {
		w := (frame - p.First) % workers
		select {
		case result := <-made[w]:
			if err := take(frame, result); err != nil {
				return err
			}
			taken[w] <- struct{}{}
		case <-ctx.Done():
			return ctx.Err()
		}
		if p.Progress != nil {
			p.Progress(frame+1-p.First, p.End-p.First)
		}
	}
	return nil
}
