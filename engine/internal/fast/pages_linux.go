package fast

import (
	"os"
	"syscall"
	"unsafe"
)

// minHuge is the size under which huge pages waste more than they gain.
const minHuge = 16 << 20

// With small pages, most random reads would first miss the table of addresses.
func preferHugePages(start unsafe.Pointer, size int) {
	if size >= minHuge { // an allocation this large starts on a page
		pages := unsafe.Slice((*byte)(start), size&^(os.Getpagesize()-1))
		_ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) // it is only advice
	}
}
