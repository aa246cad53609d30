//go:build !purego

package fast

import "golang.org/x/sys/cpu"

func runProgram(p *Program, dim int, blocks []Vector, first int) {
	switch {
	case !cpu.X86.HasAVX2:
		p.runPortably(dim, blocks, first)
	case dim == 4:
		program4AVX(p, blocks, first)
	case dim == 5:
		program5AVX(p, blocks, first)
	case dim == 6:
		program6AVX(p, blocks, first)
	case dim == 7:
		program7AVX(p, blocks, first)
	default:
		program8AVX(p, blocks, first)
	}
}

//go:noescape
func program4AVX(p *Program, blocks []Vector, first int)

//go:noescape
func program5AVX(p *Program, blocks []Vector, first int)

//go:noescape
func program6AVX(p *Program, blocks []Vector, first int)

//go:noescape
func program7AVX(p *Program, blocks []Vector, first int)

//go:noescape
func program8AVX(p *Program, blocks []Vector, first int)
