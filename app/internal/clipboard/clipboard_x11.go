//go:build unix && !darwin

package clipboard

import (
	"errors"
	"io"
	"math"
	"strings"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// X has no store for a clipboard. The program that copied last owns a
// "selection", and on request writes it to a property of the asker's window.

// patience is how long an owner may take over each answer.
const patience = 10 * time.Second

var errSilent = errors.New("the program that copied to it does not answer")

// It would otherwise remark on a display that needs no authority file.
func init() { xgb.Logger.SetOutput(io.Discard) }

// client is a connection to the display, with a window that is never shown.
type client struct {
	*xgb.Conn
	window                            xproto.Window
	clipboard, utf8, targets, inParts xproto.Atom
}

func connect() (*client, error) {
	connection, err := xgb.NewConn()
	if err != nil {
		return nil, err
	}
	c := &client{Conn: connection}
	if err := c.prepare(); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *client) prepare() (err error) {
	atoms := map[string]*xproto.Atom{
		"CLIPBOARD": &c.clipboard, "UTF8_STRING": &c.utf8, "TARGETS": &c.targets, "INCR": &c.inParts,
	}
	for name, atom := range atoms {
		reply, err := xproto.InternAtom(c.Conn, false, uint16(len(name)), name).Reply()
		if err != nil {
			return err
		}
		*atom = reply.Atom
	}
	if c.window, err = xproto.NewWindowId(c.Conn); err != nil {
		return err
	}
	root := xproto.Setup(c.Conn).DefaultScreen(c.Conn).Root
	return xproto.CreateWindowChecked(c.Conn, 0, c.window, root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0,
		xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange}).Check()
}

// await returns the next event of a type. With none in time, it closes the connection.
func await[T xproto.SelectionNotifyEvent | xproto.PropertyNotifyEvent](c *client) (none T, err error) {
	defer time.AfterFunc(patience, c.Close).Stop()
	for {
		event, failure := c.WaitForEvent()
		if event == nil && failure == nil {
			return none, errSilent
		}
		if wanted, ok := event.(T); ok {
			return wanted, nil
		}
	}
}

// take reads what the owner has written, and deletes it, which asks for any more.
func (c *client) take() (*xproto.GetPropertyReply, error) {
	const all = math.MaxInt32 / 4
	return xproto.GetProperty(c.Conn, true, c.window, c.clipboard, xproto.AtomAny, 0, all).Reply()
}

// Read returns the clipboard's text.
func Read() (string, error) {
	c, err := connect()
	if err != nil {
		return "", err
	}
	defer c.Close()
	xproto.ConvertSelection(c.Conn, c.window, c.clipboard, c.utf8, c.clipboard, xproto.TimeCurrentTime)
	answer, err := await[xproto.SelectionNotifyEvent](c)
	if err != nil || answer.Property == xproto.AtomNone {
		return "", err
	}
	first, err := c.take()
	switch {
	case err != nil:
		return "", err
	case first.Type == c.inParts:
		return c.readParts()
	case first.Type != c.utf8 && first.Type != xproto.AtomString: // some owners give a picture regardless
		return "", nil
	}
	return string(first.Value), nil
}

// readParts takes a long text, which ends with an empty part.
func (c *client) readParts() (string, error) {
	var text strings.Builder
	for {
		change, err := await[xproto.PropertyNotifyEvent](c)
		if err != nil {
			return "", err
		}
		if change.State != xproto.PropertyNewValue {
			continue
		}
		part, err := c.take()
		if err != nil {
			return "", err
		}
		if part.Type != xproto.AtomNone && len(part.Value) == 0 {
			return text.String(), nil
		}
		text.Write(part.Value)
	}
}

// Write puts a short text on the clipboard. It stays there until the program
// ends, or longer where the desktop keeps a copy.
func Write(text string) error {
	const longest = 1 << 17 // so that it fits in one request
	if len(text) > longest {
		return errors.New("the text is too long to copy")
	}
	c, err := connect()
	if err != nil {
		return err
	}
	err = xproto.SetSelectionOwnerChecked(c.Conn, c.window, c.clipboard, xproto.TimeCurrentTime).Check()
	if err != nil {
		c.Close()
		return err
	}
	go c.serve(text)
	return nil
}

// serve answers requests until something else is copied.
func (c *client) serve(text string) {
	defer c.Close()
	for {
		event, failure := c.WaitForEvent()
		switch event := event.(type) {
		case xproto.SelectionRequestEvent:
			c.answer(event, text)
		case xproto.SelectionClearEvent:
			return
		case nil:
			if failure == nil { // the display has gone, and not just one asker
				return
			}
		}
	}
}

func (c *client) answer(request xproto.SelectionRequestEvent, text string) {
	notice := xproto.SelectionNotifyEvent{
		Time: request.Time, Requestor: request.Requestor,
		Selection: request.Selection, Target: request.Target, Property: request.Property,
	}
	write := func(kind xproto.Atom, bits byte, data []byte) {
		count := uint32(8 * len(data) / int(bits))
		window, property := request.Requestor, request.Property
		xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, window, property, kind, bits, count, data)
	}
	switch request.Target {
	case c.utf8, xproto.AtomString:
		write(request.Target, 8, []byte(text))
	case c.targets:
		offered := []xproto.Atom{c.targets, c.utf8, xproto.AtomString}
		data := make([]byte, 4*len(offered))
		for i, atom := range offered {
			xgb.Put32(data[4*i:], uint32(atom))
		}
		write(xproto.AtomAtom, 32, data)
	default:
		notice.Property = xproto.AtomNone
	}
	xproto.SendEvent(c.Conn, false, request.Requestor, xproto.EventMaskNoEvent, string(notice.Bytes()))
}
