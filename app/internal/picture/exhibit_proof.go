package picture

import (
	"fmt"
	"math"
	"slices"

	"wellspaced/app/internal/mesh"
	"wellspaced/app/internal/story"
	"wellspaced/app/internal/timeline"
	"wellspaced/render"
)

const (
	// A gap under plainGap, in units of layout, is magnified in a panel beside it.
	plainGap = 14
	// A sphere of over nearlyFlat camera radii is drawn from the gap, since its centre is too far to place it.
	nearlyFlat = 40
	// maxNamed is the most points of a proof that are labelled.
	maxNamed = 8
)

// drawProof draws what a finding's sentence names, and magnifies the gap that it turns on if that is too small to see.
func (e exhibit) drawProof(p *mesh.Proof) {
	if p.HasSphere() {
		e.drawSphere(p)
	}
	e.drawShapes(p)
	switch {
	case p.Gap == nil:
		defer e.showEdgeOn(p)
	case e.isPlain(p.Gap):
		// A line from near the centre would be taken for the radius, and that the point is inside is plain.
		if !p.HasSphere() || p.Gap.Length < p.Ball.Radius/2 {
			e.drawGap(p)
		}
		defer e.showEdgeOn(p)
	default:
		defer e.magnifyGap(p) // over the points, too
	}
	e.namePoints(p)
}

func (e exhibit) drawShapes(p *mesh.Proof) {
	e.drawCorners(p)
	e.drawHole(p)
	e.drawFacet(p)
	colours := e.proofColours()
	// The first is wider, so that it shows where they overlap.
	for i, segment := range p.Segments {
		colour := colours[i%len(colours)]
		e.edge(segment[0], segment[1], e.width(2.4+2.4*float64(len(p.Segments)-1-i)), colour)
		e.keepLabelsOff(segment[:])
		e.explain("segment "+mesh.SegmentName(segment), SolidLine, colour)
	}
	if len(p.Segments) == 2 && p.Point != nil && p.Ball == nil {
		at := func(row int32) timeline.Place { return timeline.Place{Base: e.Points.At(int(row))} }
		angle := story.Annotation{A: at(*p.Point), B: at(p.Segments[0][1]), C: at(p.Segments[1][1])}
		angle.Label = fmt.Sprintf("%.3g°", p.Size)
		drawAngle(e.frame, &angle, e.theme.Ink)
	}
}

// proofColours has the alarm's first.
func (e exhibit) proofColours() []render.Colour {
	return []render.Colour{e.theme.Accent, e.theme.Contrast, e.theme.Steiner}
}

func (e exhibit) drawCorners(p *mesh.Proof) {
	const opacity = 0.24
	colours := e.proofColours()
	if p.HasSphere() || p.Rim != nil || p.Segments != nil { // the accent is then theirs
		colours = colours[1:]
	}
	isRepeat := p.IsOfRepeat()
	for i, rows := range p.Corners {
		colour, label := colours[i%len(colours)], fmt.Sprint(e.Noun(), " ", p.Elements[i]+1)
		if isRepeat {
			label += fmt.Sprint(", listed again as ", p.Elements[1]+1)
		}
		e.tint(rows, Fade(colour, opacity))
		e.outline(rows, e.width(2.2), colour)
		e.keepLabelsOff(rows)
		e.explain(label, FilledDisc, Fade(colour, 0.6))
		if isRepeat {
			return
		}
	}
	if len(p.Corners) > 1 && !p.HasSphere() && e.Corners == 3 {
		under := Mix(e.theme.Paper, e.theme.good[1], 0.5)
		e.explain("covered by both", FilledDisc, Mix(Mix(under, colours[0], opacity), colours[1], opacity))
	}
}

// drawHole leaves a hole in space empty, since a tint would make it one more element.
func (e exhibit) drawHole(p *mesh.Proof) {
	if len(p.Bare) == 3 {
		e.tint(p.Bare, Fade(e.theme.Warning, 0.35))
		e.explain("not covered", FilledDisc, Fade(e.theme.Warning, 0.5))
	}
	for _, rows := range p.Rim {
		e.outline(rows, e.width(2.6), e.theme.Accent)
		e.explain("rim of the hole", SolidLine, e.theme.Accent)
	}
	if p.Marker != nil && p.Ball != nil {
		at := e.position(timeline.Place{Base: e.Points.At(int(p.Ball.Row)), Offset: p.Ball.Offset})
		e.spot(at, e.theme.Accent)
		e.labels.atPoint(e.screen(at), fmt.Sprint("hole marker ", *p.Marker+1), e.theme.Accent)
	}
}

func (e exhibit) drawFacet(p *mesh.Proof) {
	if p.Facet == nil || p.Bare != nil {
		return
	}
	label, flip := e.FacetNoun()+" that is tested", p.Flip()
	switch {
	case flip != nil:
		label = "edge to flip"
	case p.Segments != nil:
		label = "edge that crosses it"
	}
	e.outline(p.Facet, e.width(3.2), e.theme.Ink)
	e.explain(label, SolidLine, e.theme.Ink)
	if flip == nil {
		return
	}
	if from, to := e.place(flip[0]), e.place(flip[1]); !e.isRemote(from, to) {
		e.dashedLine(from, to, e.width(1.6), e.theme.Ink)
		e.explain("edge after the flip", DashedLine, e.theme.Ink)
	}
}

func (e exhibit) keepLabelsOff(rows []int32) {
	for i, a := range rows {
		for _, b := range rows[:i] {
			e.labels.alongLine(e.screen(e.place(a)), e.screen(e.place(b)), "", render.Colour{})
		}
	}
}

func (e exhibit) namePoints(p *mesh.Proof) {
	subject := timeline.None
	if p.Gap != nil {
		subject = p.Gap.Row
	} else if p.Point != nil {
		subject = *p.Point
	}
	rows := p.Rows()
	if len(rows) > maxNamed {
		rows = p.Facet
	}
	if p.IsOfUnusedPoint() {
		at := e.screen(e.place(subject))
		e.labels.atPoint(at, fmt.Sprint("point ", subject+1, ", unused"), e.theme.Warning)
		e.list.Disc(at, 6*e.scale, 0, e.theme.Paper)
		e.list.Disc(at, 6*e.scale, 2.4*e.scale, e.theme.Warning)
	} else if subject != timeline.None {
		e.labels.atPoint(e.screen(e.place(subject)), fmt.Sprint("point ", subject+1), e.theme.Accent)
		defer e.spot(e.place(subject), e.theme.Accent)
	}
	for _, row := range rows {
		if row != subject {
			e.spot(e.place(row), e.theme.Ink)
			e.labels.atPoint(e.screen(e.place(row)), fmt.Sprint(row+1), e.theme.Ink)
		}
	}
}

// ends returns where a gap starts and ends, and its direction.
func (e exhibit) ends(gap *mesh.Gap) (point, foot, way vec) {
	point, way = e.place(gap.Row), project(&e.basis, gap.Toward)
	return point, point.plus(gap.Length/e.radius, way), way
}

func (e exhibit) isPlain(gap *mesh.Gap) bool {
	point, foot, _ := e.ends(gap)
	return !(distance(e.screen(point), e.screen(foot)) < plainGap*e.scale)
}

// drawGap also extends the edge or the face that the gap ends on, since it may end beyond its corners.
func (e exhibit) drawGap(p *mesh.Proof) {
	gap := p.Gap
	point, foot, way := e.ends(gap)
	switch along := (vec{-way[1], way[0]}); {
	case p.HasSphere():
	case e.Dims == 2 && e.Corners == 3 && foot.norm() < remote:
		nearest := foot.plus(-foot.dot(along), along)
		e.dashedLine(nearest.plus(-e.span(), along), nearest.plus(e.span(), along), e.width(1.2), e.theme.Ink)
	case e.Corners == 4 && !e.isSection:
		for _, row := range p.Facet {
			e.dashedLine(foot, e.place(row), e.width(1.2), e.theme.Ink)
		}
	}
	e.dashedLine(point, foot, e.width(1.6), e.theme.Accent)
	e.labels.alongLine(e.screen(point), e.screen(foot), fmt.Sprintf("%.2g", gap.Length), e.theme.Accent)
}

func (e exhibit) drawSphere(p *mesh.Proof) {
	colour, tint := e.theme.Accent, Fade(e.theme.Accent, 0.08)
	e.explain("circum"+e.SphereNoun(), HollowDisc, colour)
	if radius := p.Ball.Radius / e.radius; radius > nearlyFlat && p.Gap != nil {
		e.drawArc(p.Gap, radius, colour, tint)
		return
	}
	centre := e.position(timeline.Place{Base: e.Points.At(int(p.Ball.Row)), Offset: p.Ball.Offset})
	e.fillBall(centre, p.Ball.Radius, tint)
	e.ball(centre, p.Ball.Radius, e.width(2.2), colour, false)
	e.labels.onCircle(e.screen(centre), e.ballPixels(centre, p.Ball.Radius), "", colour)
}

// drawArc draws the part in view of the circle that a gap ends on, and tints its inside. The radius may be infinite.
func (e exhibit) drawArc(gap *mesh.Gap, radius float64, colour, tint render.Colour) {
	const pieces, flattest, farthest = 24, 1e20, 1e12
	_, foot, outward := e.ends(gap)
	if foot.norm() > farthest { // its digits would not place the arc here
		return
	}
	radius = min(radius, flattest)
	tangent := vec{0, 0, 1}.cross(outward).unit()
	middle := math.Atan2(-foot.dot(tangent), radius-foot.dot(outward))
	var arc []vec
	for i := range pieces + 1 {
		sin, cos := math.Sincos((middle + e.span()/radius*(2*float64(i)/pieces-1)) / 2)
		arc = append(arc, foot.plus(2*radius*sin*cos, tangent).plus(-2*radius*sin*sin, outward))
	}
	inward := outward.times(-math.Cos(middle)).plus(-math.Sin(middle), tangent)
	depth := arc[pieces/2].norm() + e.span()
	if arc[pieces/2].dot(inward) < e.span() {
		e.fill(append(slices.Clip(arc), arc[pieces].plus(depth, inward), arc[0].plus(depth, inward)), tint)
	}
	for i := range pieces {
		e.line(arc[i], arc[i+1], e.width(2.2), colour)
	}
}
