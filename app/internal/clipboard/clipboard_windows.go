package clipboard

import (
	"fmt"
	"runtime"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	unicodeText = 13 // CF_UNICODETEXT
	moveable    = 2  // GMEM_MOVEABLE
	unitBytes   = 2
)

var (
	user   = windows.NewLazySystemDLL("user32.dll")
	kernel = windows.NewLazySystemDLL("kernel32.dll")

	openClipboard    = user.NewProc("OpenClipboard")
	closeClipboard   = user.NewProc("CloseClipboard")
	emptyClipboard   = user.NewProc("EmptyClipboard")
	getClipboardData = user.NewProc("GetClipboardData")
	setClipboardData = user.NewProc("SetClipboardData")
	globalAlloc      = kernel.NewProc("GlobalAlloc")
	globalFree       = kernel.NewProc("GlobalFree")
	globalSize       = kernel.NewProc("GlobalSize")
	globalLock       = kernel.NewProc("GlobalLock")
	globalUnlock     = kernel.NewProc("GlobalUnlock")
	moveMemory       = kernel.NewProc("RtlMoveMemory")
)

// whileOpen has the clipboard to itself. Another program may hold it for a moment.
func whileOpen(use func() error) error {
	runtime.LockOSThread() // it is a thread that holds it
	defer runtime.UnlockOSThread()
	for deadline := time.Now().Add(time.Second); ; time.Sleep(10 * time.Millisecond) {
		isOpen, _, err := openClipboard.Call(0)
		if isOpen != 0 {
			break
		}
		if time.Now().After(deadline) {
			return fmt.Errorf("another program holds it: %w", err)
		}
	}
	defer func() { _, _, _ = closeClipboard.Call() }()
	return use()
}

// whileLocked gives the address of a block of the system's memory.
func whileLocked(block uintptr, use func(address uintptr)) error {
	address, _, err := globalLock.Call(block)
	if address == 0 {
		return err
	}
	use(address)
	_, _, _ = globalUnlock.Call(block)
	return nil
}

// Read returns the clipboard's text.
func Read() (text string, err error) {
	err = whileOpen(func() error {
		block, _, _ := getClipboardData.Call(unicodeText)
		if block == 0 {
			return nil
		}
		size, _, _ := globalSize.Call(block)
		units := make([]uint16, size/unitBytes+1)
		return whileLocked(block, func(address uintptr) {
			_, _, _ = moveMemory.Call(uintptr(unsafe.Pointer(&units[0])), address, size)
			text = windows.UTF16ToString(units)
		})
	})
	return text, err
}

// Write puts text on the clipboard.
func Write(text string) error {
	units, err := windows.UTF16FromString(text)
	if err != nil {
		return err
	}
	size := uintptr(len(units) * unitBytes)
	block, _, err := globalAlloc.Call(moveable, size)
	if block == 0 {
		return err
	}
	err = whileLocked(block, func(address uintptr) {
		_, _, _ = moveMemory.Call(address, uintptr(unsafe.Pointer(&units[0])), size)
	})
	if err == nil {
		err = whileOpen(func() error { return handOver(block) })
	}
	if err != nil {
		_, _, _ = globalFree.Call(block)
	}
	return err
}

// handOver makes a block the clipboard's, and so the system's to free.
func handOver(block uintptr) error {
	_, _, _ = emptyClipboard.Call()
	if taken, _, err := setClipboardData.Call(unicodeText, block); taken == 0 {
		return err
	}
	return nil
}
