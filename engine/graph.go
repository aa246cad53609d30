package engine

import (
	"math/bits"
	"slices"

	"wellspaced/engine/internal/fast"
)

// graph is an undirected graph whose neighbour lists are blocks of one array,
// with no pointers for the collector to follow. Block sizes are powers of two,
// and an outgrown block is reused.
type graph struct {
	lists []block
	pool  []int32
	free  [32][]int
}

type block struct {
	start     int
	len, size int32
}

const smallestBlock = 8

func (g *graph) addNode() { g.lists = append(g.lists, block{}) }

// neighbours is valid until the next link.
func (g *graph) neighbours(v int32) []int32 {
	b := g.lists[v]
	return g.pool[b.start : b.start+int(b.len)]
}

func (g *graph) link(u, v int32) {
	g.push(u, v)
	g.push(v, u)
}

func (g *graph) push(v, neighbour int32) {
	b := &g.lists[v]
	if b.len == b.size {
		g.grow(v)
	}
	g.pool[b.start+int(b.len)] = neighbour
	b.len++
}

func (g *graph) grow(v int32) {
	b := &g.lists[v]
	size := max(2*b.size, smallestBlock)
	start := len(g.pool)
	if free := &g.free[bits.Len32(uint32(size))]; len(*free) > 0 {
		start, *free = (*free)[len(*free)-1], (*free)[:len(*free)-1]
	} else {
		g.pool = slices.Grow(g.pool, int(size))[:start+int(size)]
	}
	copy(g.pool[start:], g.neighbours(v))
	if class := bits.Len32(uint32(b.size)); b.size > 0 {
		g.free[class] = append(g.free[class], b.start)
	}
	b.start, b.size = start, size
}

// drop removes neighbour from the list of v alone.
func (g *graph) drop(v, neighbour int32) {
	list := g.neighbours(v)
	list[fast.Find(list, neighbour)] = list[len(list)-1]
	g.lists[v].len--
}

// setNeighbours replaces the list of v alone by one no longer.
func (g *graph) setNeighbours(v int32, list []int32) {
	b := &g.lists[v]
	b.len = int32(copy(g.pool[b.start:][:b.size], list))
}
