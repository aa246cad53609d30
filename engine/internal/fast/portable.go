//go:build !amd64 || purego

package fast

import "unsafe"

func combine(out, columns, weights []float64) { combinePortably(out, columns, weights) }

func highest(values []float64, limit float64) (int, float64) { return highestPortably(values, limit) }

func worst(blocks, x []float64) float64 { return worstPortably(blocks, x) }

func prefetch(unsafe.Pointer, int, []int32) {}

func runProgram(p *Program, dim int, blocks []Vector, first int) { p.runPortably(dim, blocks, first) }
