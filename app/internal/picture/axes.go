package picture

import (
	"fmt"
	"strings"

	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/words"
	"wellspaced/render"
)

// AxisNames returns the names of the picture's axes, given those of the input's,
// and in a slice that of the next.
func (p *Picture) AxisNames(columns []string) (names []string, next string) {
	name := func(axis int) string {
		if p.v.Style.Slice.Principal {
			return fmt.Sprint("PC", axis+1)
		}
		if len(columns) <= 3 && columns[0] == "1" { // the file has no header
			return "xyz"[axis : axis+1]
		}
		return columns[axis]
	}
	axes := p.v.Style.Slice.Resolved(len(columns))
	for _, axis := range axes {
		names = append(names, name(axis))
	}
	if p.Sliced {
		next = name(leftOut(axes))
	}
	return names, next
}

// SliceNote says which slice the picture is, or nothing.
func (p *Picture) SliceNote(columns []string) string {
	if !p.Sliced {
		return ""
	}
	names, next := p.AxisNames(columns)
	text := fmt.Sprintf("%dD slice of %dD along %s", p.Dims, len(columns), strings.Join(names, ", "))
	if focus := slicedThrough(p.t, p.v); focus != timeline.None {
		text += fmt.Sprintf(" through vertex %d", p.t.Nodes[focus].ID)
	}
	if shift := p.v.Style.Slice.Shift; shift != 0 {
		text += fmt.Sprintf(", moved %s along %s", words.Number(shift*p.radius), next)
	}
	return text
}

// Gizmo draws the input's axes as the camera sees them.
func (p *Picture) Gizmo(centre render.Point, names []string) {
	size := 12 * p.scale
	for i, name := range names {
		var axis vec
		axis[i] = 1
		a := p.rotated(axis)
		tip := func(length float64) render.Point {
			return render.Point{X: centre.X + length*p.scale*a[0], Y: centre.Y - length*p.scale*a[1]}
		}
		colour := Mix(p.theme.Faint, p.theme.Ink, 0.5+a[2]/2)
		p.list.Line(centre, tip(24), 1.8*p.scale, colour)
		// A long name grows away from the middle, but never off the picture.
		width := render.Bold.Width(name, size)
		outward := max(-1, min(2*a[0], 1)) * max(0, width-0.6*size) / 2
		baseline := render.Point{X: max(p.area.X+size/2, tip(35).X-width/2+outward), Y: tip(35).Y + size/3}
		p.list.Text(baseline, name, render.Bold, size, colour)
	}
}
