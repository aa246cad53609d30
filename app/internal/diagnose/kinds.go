package diagnose

import (
	"cmp"
	"slices"
)

// Kind is a kind of finding.
type Kind string

// The kinds of finding about a mesh.
const (
	MissingPoints  Kind = "missing-points"
	Overlap        Kind = "overlap"
	MissingSegment Kind = "missing-segment"
	FilledHole     Kind = "filled-hole"
	Hole           Kind = "hole"
	ZeroVolume     Kind = "zero-volume"
	NotDelaunay    Kind = "not-delaunay"
	Sliver         Kind = "sliver"
)

// The kinds of finding about segments.
const (
	CrossingSegments    Kind = "crossing-segments"
	OverlappingSegments Kind = "overlapping-segments"
	PointNearSegment    Kind = "point-near-segment"
	SmallAngle          Kind = "small-angle"
)

// The kinds of finding about points, and about their refinement.
const (
	FewPoints         Kind = "few-points"
	OneColumn         Kind = "one-column"
	Duplicates        Kind = "duplicates"
	NearDuplicates    Kind = "near-duplicates"
	Flat              Kind = "flat"
	NearlyFlat        Kind = "nearly-flat"
	Collinear         Kind = "collinear"
	NearlyCollinear   Kind = "nearly-collinear"
	Cospherical       Kind = "cospherical"
	NearlyCospherical Kind = "nearly-cospherical"
	Offset            Kind = "offset"
	Units             Kind = "units"
	Tiny              Kind = "tiny"
	Spread            Kind = "spread"
	Layers            Kind = "layers"
	Costly            Kind = "costly"
)

// MeshKinds are those that need a mesh.
var MeshKinds = []Kind{MissingPoints, Overlap, MissingSegment, FilledHole, Hole, ZeroVolume, NotDelaunay, Sliver}

// SegmentKinds are those that need segments.
var SegmentKinds = []Kind{CrossingSegments, OverlappingSegments, PointNearSegment, SmallAngle}

// Kinds lists them all: a mesh's faults, and then the rest by how likely each is to break a mesher.
// First is what no mesher can mesh, then what makes rounded tests contradict each other,
// then exact ties, which most meshers expect, and last what only costs.
var Kinds = slices.Concat(MeshKinds, []Kind{
	FewPoints, OneColumn, Flat, CrossingSegments,
	Offset, NearDuplicates, PointNearSegment, NearlyFlat, NearlyCollinear, NearlyCospherical, Tiny,
	OverlappingSegments, Duplicates, Cospherical, Collinear,
	SmallAngle, Units, Spread, Layers, Costly,
})

// IsOfMesh reports whether it takes a mesh to have a finding of this kind.
func (k Kind) IsOfMesh() bool { return slices.Contains(MeshKinds, k) }

// Severity is how much a finding matters.
type Severity string

// The severities, worst first.
const (
	Error   Severity = "error"   // the mesh is wrong
	Warning Severity = "warning" // the mesh may be unfit, or the input may break a mesher
	Note    Severity = "note"    // ordinary, and no alarm
)

var severities = []Severity{Error, Warning, Note}

func (k Kind) usualSeverity() Severity {
	switch k {
	case MissingPoints, Overlap:
		return Error
	case Sliver, Spread, Layers, Costly:
		return Note
	}
	return Warning
}

func rank(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(slices.Index(severities, a.Severity)-slices.Index(severities, b.Severity),
			slices.Index(Kinds, a.Kind)-slices.Index(Kinds, b.Kind))
	})
}

const (
	useExactTests = "a mesher with exact predicates"
	useJoggle     = "or move each point at random by a hair (Qhull's QJ)"
)

// cures says what usually mends each kind. A finding may know better.
var cures = map[Kind]string{
	MissingPoints: "Centre the points and merge near ones (explorer clean), or use " + useExactTests + ".",
	Overlap:       "Check the index base and the order of the points; if those are right, use " + useExactTests + ".",
	Hole: "If it is meant, give its segments, and in a .poly file a hole marker. " +
		"If not, use " + useExactTests + ".",
	MissingSegment: "Give the segments to a mesher that keeps them, such as Triangle with -p.",
	FilledHole:     "Give the hole markers to the mesher, and see that segments close each hole.",
	ZeroVolume:     "Drop the flat elements, which cover nothing; " + useJoggle + ".",
	NotDelaunay:    "Flip those facets, or use " + useExactTests + ". If they were forced, give the segments.",
	Sliver:         "Let the mesher add points for quality, or drop the slivers that line the hull.",

	CrossingSegments:    "Split both segments at a new point where they cross.",
	OverlappingSegments: "Split the segments at each other's ends, and keep each piece once.",
	PointNearSegment:    "Split the segment at the point, or move the point away.",
	SmallAngle:          "Cut the corner off, or ask for a smaller least angle and limit the points added.",

	FewPoints:         "Add points, or handle so small an input without a mesher.",
	OneColumn:         "Sort the values, or choose more columns with --columns.",
	Duplicates:        "Drop them: explorer clean INPUT -o FILE",
	NearDuplicates:    "Merge them: explorer clean INPUT --merge DISTANCE -o FILE",
	Flat:              "Mesh them in fewer dimensions, with --columns or after a projection.",
	NearlyFlat:        "Project them onto that line or plane, and mesh them there.",
	Collinear:         "Most meshers cope. If flat elements appear, drop them; " + useJoggle + ".",
	NearlyCollinear:   "Use " + useExactTests + ", and expect slivers there; or drop the middle points.",
	Cospherical:       "Any way to break the ties is right. Ask for simplices (Qhull's Qt), " + useJoggle + ".",
	NearlyCospherical: "Use " + useExactTests + ", " + useJoggle + ".",
	Offset: "Move the points to the origin, and add the shift back later: " +
		"explorer clean INPUT --center -o FILE",
	Units:  "If the units differ, scale the columns alike: --standardize",
	Tiny:   "Multiply the coordinates by a power of two, which changes no digit.",
	Spread: "If a mesher loses the closest points, merge them or use " + useExactTests + ".",
	Layers: "Nothing is wrong. Without layers, a mesher adds points for each halving of the gap.",
	Costly: "Nothing is wrong. A larger --tau, or merging close points, needs fewer.",
}
