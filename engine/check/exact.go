package check

import (
	"context"
	"math/big"
)

// cutsExactly reports, in rational arithmetic, whether the bisector of w takes
// some volume from the cell that v has among its graph neighbours. It is the
// simplex method with Bland's rule, which cannot cycle.
func (s *set) cutsExactly(ctx context.Context, v, w int32) bool {
	var rows [][]*big.Rat
	var basic []int
	for i, u := range s.neighbours[v] {
		rows, basic = append(rows, s.exactSlack(v, u)), append(basic, i)
	}
	target := s.exactSlack(v, w)
	const coordinate = -1
	nonbasic := make([]int, s.dim+1)
	for k := range nonbasic {
		nonbasic[k] = coordinate
	}
	for target[0].Sign() >= 0 {
		column := 0
		for k := 1; k <= s.dim; k++ {
			helps := target[k].Sign() < 0 || (nonbasic[k] == coordinate && target[k].Sign() > 0)
			if helps && (column == 0 || nonbasic[k] < nonbasic[column]) {
				column = k
			}
		}
		if column == 0 {
			return false
		}
		leaving := firstToBind(rows, basic, column, target[column].Sign())
		if leaving < 0 {
			return true
		}
		solved := solveFor(rows[leaving], column)
		substitute(target, solved, column)
		for _, row := range rows {
			if ctx.Err() != nil {
				return false
			}
			substitute(row, solved, column)
		}
		rows[leaving] = solved
		basic[leaving], nonbasic[column] = nonbasic[column], basic[leaving]
	}
	return true
}

// exactSlack returns |q|²/2 - q·x as a constant and a weight for each axis.
func (s *set) exactSlack(v, w int32) []*big.Rat {
	level := new(big.Rat)
	row := []*big.Rat{level}
	for _, x := range s.exactGap(v, w) {
		level.Add(level, new(big.Rat).Mul(x, x))
		row = append(row, x.Neg(x))
	}
	level.Mul(level, big.NewRat(1, 2))
	return row
}

func firstToBind(rows [][]*big.Rat, basic []int, column, falling int) int {
	leaving, step := -1, new(big.Rat)
	for i, row := range rows {
		if basic[i] < 0 || row[column].Sign() != falling {
			continue
		}
		ratio := new(big.Rat).Quo(row[0], row[column])
		ratio.Abs(ratio)
		if order := ratio.Cmp(step); leaving < 0 || order < 0 || (order == 0 && basic[i] < basic[leaving]) {
			leaving, step = i, ratio
		}
	}
	return leaving
}

func solveFor(row []*big.Rat, column int) []*big.Rat {
	inverse := new(big.Rat).Inv(row[column])
	solved := make([]*big.Rat, len(row))
	for j, x := range row {
		solved[j] = new(big.Rat).Mul(x, inverse)
		solved[j].Neg(solved[j])
	}
	solved[column] = inverse
	return solved
}

func substitute(row, solved []*big.Rat, column int) {
	weight := row[column]
	row[column] = new(big.Rat)
	for j, x := range solved {
		row[j].Add(row[j], new(big.Rat).Mul(weight, x))
	}
}
