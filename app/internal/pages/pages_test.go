package pages

import (
	"slices"
	"testing"
)

func TestSlicesOfAnArenaNeverOverlap(t *testing.T) {
	var arena Arena[int]
	var taken [][]int
	for i := range 300 {
		taken = append(taken, arena.Take(1+i%7))
	}
	for range 9 { // more than any has room for
		for i := range taken {
			taken[i] = append(taken[i], i)
		}
	}
	for i, s := range taken {
		if !slices.Equal(s, slices.Repeat([]int{i}, 9)) {
			t.Fatalf("slice %d is %v", i, s)
		}
	}
}

func TestListsOfAPoolKeepTheirElements(t *testing.T) {
	var pool Pool[int]
	var lists [][]int
	// Lists start at different times, so that later ones take what earlier ones outgrew.
	const rounds = 2 * largestPooled
	for round := range rounds {
		lists = append(lists, pool.Take(1+round%30))
		for i := range lists {
			if len(lists[i]) == cap(lists[i]) {
				lists[i] = pool.Grow(lists[i])
			}
			lists[i] = append(lists[i], i)
		}
	}
	for i, list := range lists {
		if !slices.Equal(list, slices.Repeat([]int{i}, rounds-i)) {
			t.Fatalf("list %d is %v", i, list)
		}
	}
}

func TestAPoolReusesRoom(t *testing.T) {
	var pool Pool[int]
	first := append(pool.Take(8), 1)
	pool.Grow(first)
	if second := pool.Take(8); len(second) != 0 || &second[:1][0] != &first[0] {
		t.Error("the outgrown room was not given to the next list")
	}
}
