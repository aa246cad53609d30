package diagnose

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/kdtree"

	"wellspaced/engine"
)

// site is an input point in gonum's k-d tree.
type site struct {
	at  []float64
	row int32
}

func asSite(c kdtree.Comparable) *site {
	s, _ := c.(*site) // the tree holds nothing else
	return s
}

func (s *site) Compare(c kdtree.Comparable, axis kdtree.Dim) float64 {
	return s.at[axis] - asSite(c).at[axis]
}
func (s *site) Dims() int { return len(s.at) }

func (s *site) Distance(c kdtree.Comparable) (sum float64) {
	for k, x := range asSite(c).at {
		sum += (x - s.at[k]) * (x - s.at[k])
	}
	return sum
}

type sites []*site

func (s sites) Index(i int) kdtree.Comparable         { return s[i] }
func (s sites) Len() int                              { return len(s) }
func (s sites) Slice(start, end int) kdtree.Interface { return s[start:end] }

// Pivot sorts, where the library's own draws at random, so that ties always fall the same way.
func (s sites) Pivot(axis kdtree.Dim) int {
	slices.SortFunc(s, func(a, b *site) int { return cmp.Compare(a.at[axis], b.at[axis]) })
	// A search takes every point equal to the pivot to be on its left.
	middle := len(s) / 2
	for middle+1 < len(s) && s[middle+1].at[axis] == s[middle].at[axis] {
		middle++
	}
	return middle
}

type neighbours struct{ tree *kdtree.Tree }

type neighbour struct {
	row      int32
	distance float64
}

func newNeighbours(points engine.Points, rows []int32) *neighbours {
	all := make(sites, len(rows))
	for i, row := range rows {
		all[i] = &site{points.At(int(row)), row}
	}
	return &neighbours{kdtree.New(all, false)}
}

// find returns up to k points, nearest first.
func (n *neighbours) find(at []float64, k int) (out []neighbour) {
	keeper := kdtree.NewNKeeper(k)
	n.tree.NearestSet(keeper, &site{at: at})
	for _, found := range keeper.Heap {
		if found.Comparable != nil {
			out = append(out, neighbour{asSite(found.Comparable).row, math.Sqrt(found.Dist)})
		}
	}
	slices.SortFunc(out, func(a, b neighbour) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.row, b.row))
	})
	return out
}

// others returns up to k points near an input point, without itself.
func (s *survey) others(row int32, k int) []neighbour {
	return slices.DeleteFunc(s.near.find(s.at(row), k+1), func(n neighbour) bool { return n.row == row })
}

func norm(a []float64) float64 { return floats.Norm(a, 2) }
