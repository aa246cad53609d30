package main

import (
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"
)

var kernel = windows.NewLazySystemDLL("kernel32.dll")

// startedFromIcon reports whether no shell shares the console, and no script
// reads the errors. The answer is kept from before the console is let go.
var startedFromIcon = sync.OnceValue(func() bool {
	var processes [2]uint32
	count, _, _ := kernel.NewProc("GetConsoleProcessList").Call(uintptr(unsafe.Pointer(&processes[0])), 2)
	kind, _ := windows.GetFileType(windows.Stderr) // with no handle, the kind is unknown
	return count <= 1 && kind != windows.FILE_TYPE_PIPE && kind != windows.FILE_TYPE_DISK
})

// leaveTerminal closes the console that Windows opened for the program.
func leaveTerminal() { _, _, _ = kernel.NewProc("FreeConsole").Call() }

func alert(message string) {
	text, err := windows.UTF16PtrFromString(message)
	if err == nil {
		_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("wellspaced"), windows.MB_ICONERROR)
	}
}
