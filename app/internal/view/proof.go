package view

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/timeline"
	"wellspaced/engine"
)

func proofFits(p *mesh.Proof, e *Exhibit) bool {
	if e == nil {
		return false
	}
	rows, dim := slices.Concat(p.Rows(), p.Facet), e.Points.Dim
	if p.Gap != nil {
		rows = append(rows, p.Gap.Row)
	}
	isNoSimplex := func(part []int32) bool { return len(part) < 2 || len(part) > dim+1 }
	return len(p.Rows()) > 0 && areRows(rows, e.Points) && len(p.Elements) == len(p.Corners) &&
		!slices.ContainsFunc(slices.Concat(p.Corners, p.Rim), isNoSimplex) && (p.Facet == nil || !isNoSimplex(p.Facet)) &&
		(p.Ball == nil || len(p.Ball.Offset) == dim) && (p.Gap == nil || len(p.Gap.Toward) == dim)
}

const (
	// proofRoom is the camera's radius over that of a proof.
	proofRoom = 1.3
	// A sphere is framed whole unless it is over hugeSphere times the size of the points that it is about.
	hugeSphere = 3
)

// FitSubject frames a mark, which may be a proof.
func (v *View) FitSubject(t *timeline.Timeline, mark *Mark) Camera {
	if mark.Proof == nil {
		return v.Camera.FitMark(t, mark)
	}
	c := v.Camera
	p := mark.Proof
	points := v.Style.Exhibit.Points
	rows := p.Rows()
	if len(rows) == 1 { // a point that nothing covers is seen among the others
		return c.FitInput(t)
	}
	centre, radius := ballAround(points, rows)
	if p.HasSphere() && p.Ball.Radius < hugeSphere*radius {
		centre, radius = timeline.Place{Base: points.At(int(p.Ball.Row)), Offset: p.Ball.Offset}, p.Ball.Radius
	}
	anchor := rows[len(rows)-1]
	if p.Gap != nil {
		anchor = p.Gap.Row
	}
	c = c.At(t, nearestRow(t.Input, points.At(int(anchor))), centre).WithRadius(proofRoom * radius)
	if points.Dim == 3 {
		c = c.Facing(points, p, p.HasSphere())
	}
	return c
}

func ballAround(points engine.Points, rows []int32) (centre timeline.Place, radius float64) {
	centre = timeline.Place{Base: points.At(int(rows[0])), Offset: make([]float64, points.Dim)}
	for axis, origin := range centre.Base {
		low, high := 0.0, 0.0
		for _, row := range rows {
			x := points.At(int(row))[axis] - origin
			low, high = min(low, x), max(high, x)
		}
		centre.Offset[axis] = (low + high) / 2
	}
	for _, row := range rows {
		radius = max(radius, centre.Distance(timeline.Place{Base: points.At(int(row))}))
	}
	return centre, radius
}

func nearestRow(points engine.Points, to []float64) (nearest int32) {
	least := math.Inf(1)
	for row := 0; row < points.Len() && least > 0; row++ {
		if distance := floats.Distance(points.At(row), to, math.Inf(1)); distance < least {
			nearest, least = int32(row), distance
		}
	}
	return nearest
}

// Facing turns a camera so that the points of a proof in 3D stand well apart. From the side,
// it also looks across the proof's gap and has no perspective, so that the gap has its true length.
func (c Camera) Facing(points engine.Points, p *mesh.Proof, isFromSide bool) Camera {
	const degrees, mostRows = 180 / math.Pi, 8
	rows := p.Rows()
	rows = rows[:min(len(rows), mostRows)]
	isFromSide = isFromSide && p.Gap != nil
	best := math.Inf(-1)
	for _, pitch := range []float64{18, 50, -25} {
		for yaw := 28.0; yaw < 180; yaw += 30 {
			sinY, cosY := math.Sincos(yaw / degrees)
			sinP, cosP := math.Sincos(pitch / degrees)
			toEye := r3.Vec{X: sinY * cosP, Y: sinP, Z: cosY * cosP}
			if isFromSide {
				toEye = r3.Unit(across(toEye, vector(p.Gap.Toward)))
			}
			if score := spread(points, rows, toEye); score > best {
				best = score
				c.Yaw, c.Pitch = degrees*math.Atan2(toEye.X, toEye.Z), degrees*math.Asin(max(-1, min(toEye.Y, 1)))
			}
		}
	}
	c.Ortho = c.Ortho || isFromSide
	return c
}

func vector(a []float64) r3.Vec { return r3.Vec{X: a[0], Y: a[1], Z: a[2]} }

// across returns the part of a vector that is at right angles to a unit vector.
func across(a, unit r3.Vec) r3.Vec { return r3.Sub(a, r3.Scale(r3.Dot(a, unit), unit)) }

// spread is the least share of its length that the way between any two rows keeps when seen along a direction.
func spread(points engine.Points, rows []int32, toEye r3.Vec) float64 {
	least := r3.Norm(toEye)
	for i, a := range rows {
		for _, b := range rows[:i] {
			way := r3.Sub(vector(points.At(int(a))), vector(points.At(int(b))))
			if length := r3.Norm(way); length > 0 {
				least = min(least, r3.Norm(across(way, toEye))/length)
			}
		}
	}
	return least
}
