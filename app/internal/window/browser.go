//go:build js

package window

import (
	"bytes"
	"context"
	"errors"
	"io"
	"syscall/js"

	"wellspaced/app/internal/ui"
)

// wheelNotch is what a browser reports for one click of the wheel, in pixels.
const wheelNotch = 100

// newExplorer starts from the page's address. A bad link opens the usual scene, and says why.
func newExplorer(ctx context.Context, fallback ui.Start) (*ui.Explorer, error) {
	location := js.Global().Get("location")
	start, linkErr := ui.ParseLink(location.Get("search").String() + "&" + js.Global().Call("linkInAddress").String())
	start.Deliver, fallback.Deliver = download, download
	start.Clipboard.Write, fallback.Clipboard.Write = copyText, copyText
	if linkErr == nil {
		var explorer *ui.Explorer
		explorer, linkErr = ui.New(ctx, start)
		if linkErr == nil {
			return explorer, nil
		}
	}
	explorer, err := ui.New(ctx, fallback)
	if err == nil {
		explorer.Report(linkErr)
	}
	return explorer, err
}

// What follows calls functions that the page defines.
func publish(explorer *ui.Explorer, title string) {
	js.Global().Call("publish", title, explorer.Link(), explorer.Unsaved())
}

func download(name string, data []byte) {
	content := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(content, data)
	js.Global().Call("download", name, content)
}

// takeArrivals passes on what was pasted or dropped on the page.
func takeArrivals(explorer *ui.Explorer) {
	arrival := js.Global().Call("nextArrival")
	if arrival.IsUndefined() {
		return
	}
	switch text, content := arrival.Get("text"), arrival.Get("bytes"); {
	case !text.IsUndefined():
		explorer.Paste(text.String())
	case !content.IsUndefined():
		data := make([]byte, content.Length())
		js.CopyBytesToGo(data, content)
		open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
		explorer.Drop(arrival.Get("name").String(), open)
	default:
		explorer.Report(errors.New(arrival.Get("problem").String()))
	}
}

func copyText(text string) error {
	if !js.Global().Call("copyText", text).Bool() {
		return errors.New("this browser does not let the page copy")
	}
	return nil
}
