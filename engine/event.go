package engine

// Kind says where a vertex came from.
type Kind uint8

// The kinds of vertex.
const (
	Input Kind = iota
	Steiner
	Cage
)

func (k Kind) String() string { return nameOf(int(k), "input", "steiner", "cage") }

// EventType says what happened, and so which fields of an [Event] are set.
// Layer is always set.
type EventType uint8

// The types of event. A vertex id is its index in [Result].Vertices.
const (
	// InputChosen: the input Row is next. Other is its predecessor φ, at
	// Distance, or -1 for the first point.
	InputChosen EventType = iota
	// WalkStep: the ray from φ left the cell of Other for that of Vertex, a
	// fraction Distance of the way to the input Row.
	WalkStep
	// SearchVisit: the search for the neighbours of Vertex reached Other, at
	// Distance. Test is TooFar beyond twice its Outradius, MissesCell if the
	// exact solver has already cut the cell clear of it, or else Admitted.
	SearchVisit
	// Insert: Vertex, of the given Kind, now lies at Row plus Offset. It was
	// found in the cell of Other at Distance, or Other is -1.
	Insert
	// Snap: the Steiner point Vertex, at Distance from the input Row, is
	// deleted. Its edges go next, and the input then takes over its id.
	Snap
	// NewLayer: Layer starts around Vertex with a cage of radius Outradius,
	// since the input Row is at Distance, under Inradius/K. Parent is the layer
	// that it shares Vertex with, or -1 for the root.
	NewLayer
	// CornerSolved: the cell of Vertex has this Inradius, the upper bound
	// Outradius, which may be +Inf, and a far corner at Offset from the vertex.
	// The solver started from a ball of radius Distance.
	CornerSolved
	// CellQueued: the cell of Vertex is bad, by its Inradius and Outradius.
	CellQueued
	// SteinerInsert: like Insert, for the far corner of the cell of Other,
	// which has this Inradius and Outradius.
	SteinerInsert
	// CageSplit: like SteinerInsert, where the corner was too near the cage and
	// a cage vertex is added instead.
	CageSplit
	// EdgeAdded: Vertex and Other are joined. Layer is -1 for an edge that only
	// the flattened graph has.
	EdgeAdded
	// EdgePrune: the edge of length Distance from Vertex to Other is removed by
	// Test. Outradius is the bound at Vertex.
	EdgePrune
	// Flatten: Layer is joined to its Parent around Vertex. Its edges follow.
	Flatten
	// Done: the run is complete.
	Done
)

func (t EventType) String() string {
	return nameOf(int(t), "input_chosen", "walk_step", "search_visit", "insert", "snap", "new_layer",
		"corner_solved", "cell_queued", "steiner_insert", "cage_split", "edge_added", "edge_prune", "flatten", "done")
}

// Test is the reason that a vertex is or is not a neighbour.
type Test uint8

// The tests.
const (
	NoTest     Test = iota
	Admitted        // within twice the outradius
	TooFar          // beyond twice the outradius
	MissesCell      // the bisector does not touch the cell, or the box around it
	Deleted         // one end was snapped away
)

func (t Test) String() string {
	return nameOf(int(t), "", "admitted", "too_far", "misses_cell", "deleted")
}

func nameOf(index int, names ...string) string {
	if index >= len(names) {
		return "unknown"
	}
	return names[index]
}

// Event is one step of a run. See [EventType] for the fields of each type.
type Event struct {
	Type                          EventType
	Kind                          Kind
	Test                          Test
	Layer, Parent                 int32
	Vertex, Other, Row            int32
	Distance, Inradius, Outradius float64
	Offset                        []float64
}
