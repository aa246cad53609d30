package engine

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The second graph is read after every change, so it is swept at other times.
func TestListsMatchASetWheneverTheyAreSwept(t *testing.T) {
	const nodes = 4 * longList
	var lazy, eager graph
	for range nodes {
		lazy.addNode()
		eager.addNode()
	}
	random, linked := rand.New(rand.NewPCG(1, 1)), map[int32]bool{}
	for change := range 20000 {
		w, filling := 1+random.Int32N(nodes-1), change/2000%2 == 0
		switch {
		case linked[w] && (!filling || change%3 == 0):
			lazy.drop(0, w)
			eager.drop(0, w)
			delete(linked, w)
		case !linked[w] && filling:
			lazy.push(0, w)
			eager.push(0, w)
			linked[w] = true
		}
		want := eager.neighbours(0)
		if len(want) != len(linked) || int(lazy.degree(0)) != len(linked) ||
			slices.ContainsFunc(want, func(w int32) bool { return !linked[w] }) {
			t.Fatalf("after %d changes the list is %v, and the set %v", change, want, linked)
		}
		if change%700 == 0 && !slices.Equal(lazy.neighbours(0), want) {
			t.Fatalf("after %d changes the lists are %v and %v", change, lazy.neighbours(0), want)
		}
	}
}
