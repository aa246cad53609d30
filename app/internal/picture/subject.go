package picture

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
	"wellspaced/render"
)

// subjectOf returns the cell that a step is about, and the step at which to show it. It is None if there is none.
func (f *frame) subjectOf(told *story.Story) (node int32, step int) {
	if f.v.Drill != nil || f.v.Mark != nil || (f.v.Hurried && f.focus != f.v.Selected) || f.focus == timeline.None {
		return timeline.None, 0
	}
	for _, a := range told.Annotations {
		if a.Kind == story.Cell && (!a.Context || f.t.Nodes[a.Node].Kind != engine.Cage) {
			return a.Node, a.Step
		}
	}
	node, step = f.focus, f.moment.Step
	if n := &f.t.Nodes[node]; n.Kind == engine.Cage || int(n.Solved) > step || !n.Alive(step) {
		return timeline.None, 0
	}
	return node, step
}

// regionAround returns the box to which a cell is trimmed when it is singled out, given its upright
// site. It holds all that the camera frames, so only a cell too large for the picture loses anything.
func regionAround(site vec) box {
	return cubeAround(vec{}, 0.84).join(cubeAround(site, 0.45)).within(cubeAround(vec{}, cameraBox))
}

// addSubject adds one cell as a solid, in a nest of its neighbours.
func (s *space) addSubject(node int32, step int) {
	m := &s.single
	m.follow(s.frame)
	m.reset()
	subject := m.bodyOf(node)
	how := casting{region: regionAround(subject.site)}
	if !m.cell.cut(node, step, step) {
		return
	}
	m.cast(&subject, &how)
	if !m.hasCell(node) || step != s.moment.Step { // the aspect is that of the cell as it is drawn
		subject.aspect, _ = story.Aspect(s.t, node, step)
	}
	bodies := []body{subject}
	extent := cubeAround(subject.site, 0)
	for _, c := range m.corners {
		extent = extent.join(cubeAround(c.at, 0))
	}
	faces := slices.Clone(m.faces)
	if slices.ContainsFunc(faces, func(f face) bool { return f.across == trimmed }) {
		s.Notes = append(s.Notes, "The cell is trimmed to the view")
	}
	margin := 0.3 * extent.high.plus(-1, extent.low).norm() / 2
	around := box{extent.low.plus(-margin, vec{1, 1, 1}), extent.high.plus(margin, vec{1, 1, 1})}
	how = casting{region: around.within(how.region), shrink: s.v.Style.Shrink}
	quiet := map[int32]float64{}
	for _, f := range faces {
		// A neighbour fades as it comes between the eye and the subject.
		behind := -f.normal.dot(s.uprightToEye(m.corners[f.from].at).unit())
		if f.across < 0 || s.t.Nodes[f.across].Kind == engine.Cage || behind < -0.25 {
			continue
		}
		if b := m.bodyOf(f.across); m.cell.cut(b.node, step, step) {
			m.cast(&b, &how)
			b.aspect, _ = story.Aspect(s.t, b.node, step)
			bodies, quiet[b.node] = append(bodies, b), min(1, (behind+0.25)/0.4)
		}
	}
	for _, turn := range s.frontToBack(bodies) {
		b := &bodies[turn.index]
		sample := facet{colour: s.cellColour(b.node, b.aspect), finish: sheer, opacity: s.theme.glass * quiet[b.node]}
		if b.node == node {
			sample.finish, sample.opacity = frosted, 0.96
		} else if s.v.Style.Solid {
			sample.finish, sample.opacity = matt, 1
		}
		first := len(s.scene.facets)
		s.addBody(m, b, sample)
		for i := first; i < len(s.scene.facets); i++ {
			if it := &s.scene.facets[i]; it.across == trimmed && it.finish != matt {
				it.finish, it.opacity = sheer, 0.4*it.opacity
			}
		}
	}
}

// outlineSolid draws the edges of a cell in space, each once, and dashes those at its back.
func outlineSolid(f *frame, node int32, step int, stroke, tint render.Colour) {
	c := &f.cell
	if !c.cut(node, step, step) {
		return
	}
	own := int32(len(c.walls))
	if f.v.Drill == nil {
		still := f.upright()
		c.trim(regionAround(still.position(f.t.Place(node))))
	}
	isOpen := f.t.Nodes[node].Kind == engine.Cage // it has no front to hide its back
	isFront := map[int32]bool{}
	c.faces(func(label int32, corners []vec) {
		if label >= 0 && label < own && (isOpen || c.walls[label].normal.dot(f.toEye(corners[0])) > 0) {
			isFront[label] = true
			f.fill(corners, Fade(tint, 0.3))
			if isOpen && len(isFront) == 1 {
				f.labels.onLoop(f.polygonPoints(corners), fmt.Sprint("wall of cell ", f.t.Nodes[node].ID), stroke)
			}
		}
	})
	for i := range c.polytope.Len() {
		planes := c.polytope.Planes(i)
		for slot := range planes {
			other := c.polytope.Along(i, slot)
			left := planes[(slot+1)%3]
			right := planes[(slot+2)%3]
			if other < i || min(left, right) < 0 || min(left, right) >= own {
				continue
			}
			a, b := c.anchor.plus(1, vec(c.polytope.Corner(i))), c.anchor.plus(1, vec(c.polytope.Corner(other)))
			from, to := f.visible(a, b)
			switch {
			case max(left, right) >= own: // only where it is trimmed
				f.line(a, b, f.scale, Fade(stroke, 0.3))
			case isFront[left] != isFront[right]:
				f.line(a, b, f.width(2.4), stroke)
				f.labels.alongLine(from, to, "", stroke)
			case isFront[left]:
				f.line(a, b, f.width(1.3), stroke)
			default:
				f.hiddenLine(from, to, f.width(1.1), Fade(stroke, 0.4))
			}
		}
	}
}

// trim cuts the last cell, which is in the camera's frame, to an upright box.
func (c *cutter) trim(region box) {
	for side := range 6 {
		var normal vec
		axis, sign := side/2, math.Copysign(1, float64(side%2)-0.5)
		normal[axis] = sign
		normal = c.frame.rotated(normal)
		level := max(sign*region.low[axis], sign*region.high[axis]) - normal.dot(c.anchor)
		c.walls = append(c.walls, wall{normal, level, trimmed})
		c.polytope.Clip(normal[:], level, int32(len(c.walls)-1))
	}
}
