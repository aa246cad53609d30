package pages

import (
	"os"
	"syscall"
)

// Filling small pages spends much of the time in faults.
func preferHuge(memory []byte) {
	_ = syscall.Madvise(memory[:len(memory)&^(os.Getpagesize()-1)], syscall.MADV_HUGEPAGE) // it is only advice
}
