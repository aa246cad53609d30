// Package engine refines a point set in any dimension into a well-spaced
// superset, together with a graph that holds all of its Delaunay edges.
//
// It implements Miller, Sheehy and Velingker, "A Fast Algorithm for Well-Spaced
// Points and Approximate Delaunay Graphs" (arXiv:1304.0524).
//
// # The model
//
// The Voronoi cell of a vertex has an inradius r, half the distance to the
// nearest other vertex, and an outradius R, the distance to its farthest
// corner. Its aspect ratio is R/r. [Run] inserts the input points farthest
// first (but see [ExactlyGreedy]). After each one it adds a Steiner point at the
// far corner of every cell whose aspect exceeds τ, until none does. It stores no
// simplex: a cell is cut from the vertex's neighbours in the graph whenever it is needed.
//
// A ring of cage vertices bounds the refinement. A point that falls very near
// another starts a new layer with a cage of its own, so that empty scales cost
// nothing. The layers form a tree, and are joined into one graph at the end.
//
// Real inputs hold points with no float64 between them, so a [Vertex] is an
// input point plus an offset, and the two parts are never added.
//
// # The paper's routines
//
//	WellSpacedPoints              run, insertAll                run.go
//	ApproximateGreedyPermutation  insertionOrder                order.go, internal/greedy
//	Insert                        insert                        insert.go
//	FindNN                        walk                          walk.go
//	RegularInsert                 regularInsert                 insert.go
//	  its graph search            search, or guidedSearch       search.go, guided.go, outward.go
//	Snap                          snap                          insert.go
//	Delete                        deleteVertex                  insert.go
//	NewLayer                      newLayer                      layer.go
//	Refine                        refine, refineCell            refine.go
//	UpdateAspect                  updateAspect, resolve         aspect.go
//	PruneEdges                    pruneMembers                  aspect.go
//	ApproxFarCorner               solve, and a corner.Solver    aspect.go, internal/corner
//	Post-processing               flatten                       flatten.go
//
// docs/algorithm.md lists where they depart from the paper. [Options].Paper turns
// off every departure that only saves time or edges.
//
// # Watching a run
//
// With [Options].Events set, every step is sent as an [Event]. The events alone
// rebuild the result. Package check verifies a result with geometry of its own.
package engine
