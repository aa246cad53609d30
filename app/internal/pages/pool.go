package pages

// Pool grows many short lists by small steps, and gives the room that one outgrows to another.
type Pool[T any] struct {
	arena Arena[T]
	free  [largestPooled/poolGrain + 1][][]T // by capacity, in grains
}

// Both are in elements. Longer lists are left to the collector.
const (
	poolGrain     = 8
	largestPooled = 256
)

// Take returns an empty list with room for at least n.
func (p *Pool[T]) Take(n int) []T {
	grains := (n + poolGrain - 1) / poolGrain
	if grains >= len(p.free) {
		return make([]T, 0, n+n/4)
	}
	free := p.free[grains]
	if len(free) == 0 {
		return p.arena.Take(grains * poolGrain)
	}
	p.free[grains] = free[:len(free)-1]
	return free[len(free)-1]
}

// Grow moves a list from this pool into more room. The old slice must not be used again.
func (p *Pool[T]) Grow(list []T) []T {
	grown := append(p.Take(cap(list)+cap(list)/4+1), list...)
	if cap(list) <= largestPooled {
		grains := cap(list) / poolGrain
		p.free[grains] = append(p.free[grains], list[:0])
	}
	return grown
}

// NextSlab returns how many bytes the pool will ask for when it next runs out.
func (p *Pool[T]) NextSlab() int64 { return p.arena.NextSlab() }
