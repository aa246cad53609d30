// Package kd has the step that every k-d tree here is built by.
package kd

// Items are numbered points, which are reordered together with their numbers.
type Items struct {
	Numbers []int32
	Places  []float64 // Dim for each
	Dim     int
}

// Partition moves the items from first to last so that none before middle is above any from there on.
// The seed decides which way ties fall.
func (s Items) Partition(axis, first, middle, last, seed int) {
	key := func(i int) float64 { return s.Places[i*s.Dim+axis] }
	// The pivots are scattered by a fixed sequence, so that sorted input is not slow and ties always fall one way.
	for scatter := uint64(seed); first < last; {
		scatter = scatter*6364136223846793005 + 1442695040888963407
		pivot := key(first + int(scatter>>33)%(last-first+1))
		i, j := first, last
		for i <= j {
			for key(i) < pivot {
				i++
			}
			for key(j) > pivot {
				j--
			}
			if i <= j {
				s.swap(i, j)
				i, j = i+1, j-1
			}
		}
		if middle > j {
			first = i
		}
		if middle < i {
			last = j
		}
	}
}

func (s Items) swap(i, j int) {
	s.Numbers[i], s.Numbers[j] = s.Numbers[j], s.Numbers[i]
	a, b := s.Places[i*s.Dim:][:s.Dim], s.Places[j*s.Dim:][:s.Dim]
	for axis := range a {
		a[axis], b[axis] = b[axis], a[axis]
	}
}
