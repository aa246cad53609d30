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
