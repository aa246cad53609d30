package picture

import (
	"wellspaced/app/internal/story"
)

// drawQueue flags the cells that wait to be refined. One that a new neighbour has
// mended meanwhile stays in the queue, but will be let go, so it gets no flag.
func drawQueue(f *frame) {
	const most = 40
	step := f.moment.Step
	if f.growth < 0.5 {
		step = f.moment.From
	}
	waiting, _ := f.t.Queue(step, most)
	for _, node := range waiting {
		if aspect, _ := story.Aspect(f.t, node, step); isBad(aspect, f.t.Settings.Tau) {
			f.list.Disc(f.screen(f.at(node)), 8*f.scale, 2.4*f.scale, f.theme.Warning)
		}
	}
	f.explain("bad, and queued", HollowDisc, f.theme.Warning)
}
