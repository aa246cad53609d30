//go:build !linux

package memory

import "math"

func availableRAM() float64 { return math.Inf(1) }

func freeAddresses() float64 { return math.Inf(1) }
