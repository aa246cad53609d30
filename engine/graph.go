package engine

import (
	"math/bits"
	"slices"

	"wellspaced/engine/internal/vec"
)

// graph is an undirected graph whose neighbour lists are blocks of one array,
// with no pointers for the collector to follow. Block sizes are powers of two,
// and an outgrown block is reused.
//
// Searching a long list for each neighbour that leaves would be slow, so the
// list gets a note, the neighbour's complement, and is swept when next read.
type graph struct {
	budget  byteBudget
	lists   []block
	pool    []int32
	free    [32][]uint32
	dropsOf []int32 // by node: the notes about it in the list being swept
}

type block struct {
	start            uint32 // in smallest blocks
	len, size, notes int32
}

const (
	smallestBlock = 8
	longList      = 128
)

func (g *graph) addNode() { g.lists = extend(g.lists, 1, g.budget) }

func (g *graph) degree(v int32) int32 { return g.lists[v].len - 2*g.lists[v].notes }

func (g *graph) entries(b *block) []int32 { return g.pool[int(b.start)*smallestBlock:][:b.len] }

// neighbours is valid until the next link or drop.
func (g *graph) neighbours(v int32) []int32 {
	b := &g.lists[v]
	if b.notes > 0 {
		g.sweep(b)
	}
	return g.entries(b)
}

func (g *graph) link(u, v int32) {
	g.push(u, v)
	g.push(v, u)
}

func (g *graph) push(v, entry int32) {
	b := &g.lists[v]
	if b.len == b.size {
		g.makeRoom(b)
	}
	g.pool[int(b.start)*smallestBlock+int(b.len)] = entry
	b.len++
}

func (g *graph) makeRoom(b *block) {
	if b.notes > b.size/16 {
		g.sweep(b)
		return
	}
	size, start := max(2*b.size, smallestBlock), uint32(len(g.pool)/smallestBlock)
	if free := &g.free[bits.Len32(uint32(size))]; len(*free) > 0 {
		start, *free = (*free)[len(*free)-1], (*free)[:len(*free)-1]
	} else {
		g.pool = extend(g.pool, int(size), g.budget)
	}
	copy(g.pool[int(start)*smallestBlock:], g.entries(b))
	class := bits.Len32(uint32(b.size))
	if b.size > 0 {
		g.free[class] = append(g.free[class], b.start)
	}
	b.start, b.size = start, size
}

// drop removes neighbour from the list of v alone.
func (g *graph) drop(v, neighbour int32) {
	if g.degree(v) > longList {
		g.push(v, ^neighbour)
		g.lists[v].notes++
		return
	}
	list := g.neighbours(v)
	list[slices.Index(list, neighbour)] = list[len(list)-1]
	g.lists[v].len--
}

// sweep keeps the order of the list, so no result depends on when it runs.
// Branches here would be mispredicted, so it computes with the signs.
func (g *graph) sweep(b *block) {
	g.dropsOf = vec.Resize(g.dropsOf, len(g.lists))
	list := g.entries(b)
	dropsOf := g.dropsOf
	linked := int32(0)
	for _, entry := range list {
		isNote := entry >> 31
		dropsOf[entry^isNote] -= isNote
		list[linked] = entry
		linked += 1 + isNote
	}
	kept := int32(0)
	for _, w := range list[:linked] {
		isDropped := -dropsOf[w] >> 31
		dropsOf[w] += isDropped
		list[kept] = w
		kept += 1 + isDropped
	}
	b.len, b.notes = kept, 0
}

// setNeighbours replaces the list of v alone by one no longer.
func (g *graph) setNeighbours(v int32, list []int32) {
	b := &g.lists[v]
	b.len, b.notes = int32(copy(g.entries(b), list)), 0
}
