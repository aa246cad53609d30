// Package clipboard reads and writes the text of the system's clipboard, with
// no cgo and nothing to install. Each system defines Read and Write. Either may
// wait for another program, and Read gives "" where the clipboard has no text.
package clipboard
