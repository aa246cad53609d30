package window

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"wellspaced/app/internal/ui"
	"wellspaced/render"
)

const (
	repeatDelay    = 400 * time.Millisecond
	repeatInterval = 70 * time.Millisecond
)

// namedKeys are those that type no character, and the space bar.
var namedKeys = map[ebiten.Key]string{
	ebiten.KeySpace: "Space", ebiten.KeyArrowLeft: "Left", ebiten.KeyArrowRight: "Right", ebiten.KeyArrowUp: "Up",
	ebiten.KeyArrowDown: "Down", ebiten.KeyPageUp: "PageUp", ebiten.KeyPageDown: "PageDown", ebiten.KeyHome: "Home",
	ebiten.KeyEnd: "End", ebiten.KeyEscape: "Escape", ebiten.KeyEnter: "Enter", ebiten.KeyNumpadEnter: "Enter",
	ebiten.KeyBackspace: "Backspace", ebiten.KeyDelete: "Delete", ebiten.KeyF1: "F1", ebiten.KeyF5: "F5", ebiten.KeyF11: "F11",
}

type reader struct {
	held     ebiten.Key
	repeatAt time.Time
	touches  []ebiten.TouchID
	touched  *render.Point // where a finger last was, until the mouse moves
	cursor   render.Point
}

// isDown also sees a press that was over within one frame.
func isDown(button ebiten.MouseButton) bool {
	return ebiten.IsMouseButtonPressed(button) || inpututil.IsMouseButtonJustPressed(button)
}

func (r *reader) read() ui.Input {
	x, y := ebiten.CursorPosition()
	_, wheel := ebiten.Wheel()
	in := ui.Input{
		Pointer: render.Point{X: float64(x), Y: float64(y)}, Wheel: wheel / wheelNotch, Close: ebiten.IsWindowBeingClosed(),
		Primary: isDown(ebiten.MouseButtonLeft), Secondary: isDown(ebiten.MouseButtonRight) || isDown(ebiten.MouseButtonMiddle),
		Shift: ebiten.IsKeyPressed(ebiten.KeyShift),
	}
	if in.Pointer != r.cursor {
		r.cursor, r.touched = in.Pointer, nil
	}
	if r.touches = ebiten.AppendTouchIDs(r.touches[:0]); len(r.touches) > 0 {
		x, y := ebiten.TouchPosition(r.touches[0])
		r.touched, in.Primary = &render.Point{X: float64(x), Y: float64(y)}, true
	}
	if r.touched != nil {
		in.Pointer = *r.touched
	}
	r.readKeys(&in)
	return in
}

func (r *reader) readKeys(in *ui.Input) {
	isHeld := func(key ebiten.Key) bool { return ebiten.IsKeyPressed(key) || inpututil.IsKeyJustReleased(key) }
	// AltGr arrives as Control with Alt, and types characters.
	control := (isHeld(ebiten.KeyControlLeft) || isHeld(ebiten.KeyControlRight) || isHeld(ebiten.KeyMetaLeft) || isHeld(ebiten.KeyMetaRight)) && !isHeld(ebiten.KeyAltRight)
	if !control {
		in.Typed = ebiten.AppendInputChars(nil)
	}
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		name, isNamed := namedKeys[key]
		if letter := ebiten.KeyName(key); control && key >= ebiten.KeyA && key <= ebiten.KeyZ {
			if name = key.String(); len(letter) == 1 && letter[0] >= 'a' && letter[0] <= 'z' { // the layout's own letter
				name = string(letter[0] - 'a' + 'A')
			}
			name = "Ctrl+" + map[bool]string{true: "Shift+"}[in.Shift] + name
		} else if !isNamed {
			continue
		}
		in.Keys, r.held, r.repeatAt = append(in.Keys, name), key, time.Now().Add(repeatDelay)
	}
	repeats := r.held == ebiten.KeyArrowLeft || r.held == ebiten.KeyArrowRight || r.held == ebiten.KeyBackspace
	if repeats && ebiten.IsKeyPressed(r.held) && time.Now().After(r.repeatAt) {
		in.Keys, r.repeatAt = append(in.Keys, namedKeys[r.held]), time.Now().Add(repeatInterval)
	}
}
