package fast

import "math"

// The dimensions in which a Program can be run.
const MinProgramDim, MaxProgramDim = 4, Lanes

// Vector has a number for each axis, or for each plane of a basis or a block. The spare places hold 0.
type Vector [Lanes]float32

// Program maximises Objective·x over some planes a·x ≤ 1, by the dual simplex
// method, starting from the best corner of a box that holds the origin.
//
// It works in float32, so nothing in its answer is certain. The caller turns the
// multipliers into a bound that is. The assembly knows the order of the fields.
type Program struct {
	Objective, Low, High Vector

	// X is where the method stopped, on the planes of Basis. A side of the box is -1 there.
	X           Vector
	Multipliers Vector
	Basis       [Lanes]int32
	inverse     [Lanes]Vector // by axis: how it moves as each plane of the basis moves out

	// The method stops once it shows the maximum to be under Below, or over Above.
	Below, Above float32
	// Value is Objective·X, which only falls.
	Value float32
	// Excess is the largest a·X - 1, or 0. It is out of date if Value is under Below.
	Excess float32
	Pivots int32
}

const (
	// MaxProgramPlanes is the most that a Program tells apart. An excess carries
	// its plane's index in its last bits, which leaves it nine of its own.
	MaxProgramPlanes = 1 << 14
	// solved is the excess at which X counts as inside: some tens of roundings.
	solved = 0x1p-17
	// leastPivot is where a pivot is mostly rounding.
	leastPivot = 0x1p-20
	// mostPivots ends a program that cycles. One in 8D takes about twenty.
	mostPivots = 100
)

// Run solves the program. Each block of Lanes planes takes dim Vectors, one for each
// axis. The blocks after the first few are read only when those would let it stop.
func (p *Program) Run(dim int, blocks []Vector, first int) {
	if dim < MinProgramDim || dim > MaxProgramDim || first < 1 || len(blocks) < dim {
		panic("fast: the program does not fit")
	}
	all := min(len(blocks)/dim, MaxProgramPlanes/Lanes)
	runProgram(p, dim, blocks[:all*dim], min(first, all)*dim)
}

func (p *Program) runPortably(dim int, blocks []Vector, first int) {
	p.start(dim)
	for p.Pivots = 0; p.Pivots < mostPivots && p.Value >= p.Below; p.Pivots++ {
		entering := p.mostBroken(dim, blocks[:first])
		if p.mayStop() {
			entering = p.mostBroken(dim, blocks)
		}
		if p.mayStop() || !p.pivot(blocks[entering/Lanes*dim:][:dim], entering) {
			return
		}
	}
}

func (p *Program) start(dim int) {
	p.Value, p.X, p.inverse = 0, Vector{}, [Lanes]Vector{}
	for k, slope := range p.Objective {
		p.Multipliers[k], p.Basis[k] = float32(math.Abs(float64(slope))), -1
	}
	for k, slope := range p.Objective[:dim] {
		p.X[k], p.inverse[k][k] = p.High[k], 1
		if math.Signbit(float64(slope)) {
			p.X[k], p.inverse[k][k] = p.Low[k], -1
		}
		p.Value += float32(slope * p.X[k])
	}
	p.Excess = 0
}

// mayStop holds if X is inside, or is still over Above when shrunk until it is.
func (p *Program) mayStop() bool {
	return !(p.Excess > solved && float32(p.Above*(1+p.Excess)) > p.Value)
}

func (p *Program) excess(block []Vector, lane int) float32 {
	sum := float32(-1)
	for k := range block {
		sum += float32(block[k][lane] * p.X[k])
	}
	return sum
}

// mostBroken also sets Excess.
func (p *Program) mostBroken(dim int, blocks []Vector) (index int) {
	most := int32(0)
	for i := range len(blocks) / dim * Lanes {
		excess := p.excess(blocks[i/Lanes*dim:][:dim], i%Lanes)
		most = max(most, int32(math.Float32bits(excess))&^(MaxProgramPlanes-1)|int32(i))
	}
	p.Excess = math.Float32frombits(uint32(most &^ (MaxProgramPlanes - 1)))
	return int(most % MaxProgramPlanes)
}

// pivot brings a plane into the basis, in place of the one whose multiplier reaches zero first.
func (p *Program) pivot(block []Vector, entering int) bool {
	const none = 0x7f000000 // the bits of a ratio too large to mean anything
	var weights Vector
	least := uint32(math.MaxUint32)
	for i := range weights {
		for k := range block {
			weights[i] += float32(block[k][entering%Lanes] * p.inverse[k][i])
		}
		if weights[i] > leastPivot {
			least = min(least, math.Float32bits(p.Multipliers[i]*(1/weights[i]))&^(Lanes-1)|uint32(i))
		}
	}
	if least >= none {
		return false
	}
	leaving := least % Lanes
	scale := 1 / weights[leaving]
	move := p.excess(block, entering%Lanes) * scale
	weights[leaving] = -1
	exchange := func(column *Vector) (moved float32) {
		old := column[leaving]
		column[leaving] = 0
		for i, weight := range weights {
			column[i] -= float32(weight * scale * old)
		}
		return float32(move * old)
	}
	for k := range block {
		p.X[k] -= exchange(&p.inverse[k])
	}
	p.Value -= exchange(&p.Multipliers)
	for i, multiplier := range p.Multipliers {
		if !(multiplier > 0) {
			p.Multipliers[i] = 0
		}
	}
	p.Basis[leaving] = int32(entering)
	return true
}
