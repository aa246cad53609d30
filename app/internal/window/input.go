package window

import (
	"slices"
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
	ebiten.KeyBackspace: "Backspace", ebiten.KeyDelete: "Delete",
	ebiten.KeyF1: "F1", ebiten.KeyF5: "F5", ebiten.KeyF11: "F11",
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
	sideways, upwards := ebiten.Wheel()
	in := ui.Input{
		Pointer: render.Point{X: float64(x), Y: float64(y)}, Close: ebiten.IsWindowBeingClosed(),
		Primary:   isDown(ebiten.MouseButtonLeft),
		Secondary: isDown(ebiten.MouseButtonRight) || isDown(ebiten.MouseButtonMiddle),
		Shift:     ebiten.IsKeyPressed(ebiten.KeyShift),
	}
	in.Wheel = wheelTurn(sideways, upwards, in.Shift) / wheelNotch
	if in.Pointer != r.cursor {
		r.cursor, r.touched = in.Pointer, nil
	}
	r.touches = ebiten.AppendTouchIDs(r.touches[:0])
	if len(r.touches) > 0 {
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
	controlKeys := []ebiten.Key{ebiten.KeyControlLeft, ebiten.KeyControlRight, ebiten.KeyMetaLeft, ebiten.KeyMetaRight}
	// AltGr arrives as Control with Alt, and types characters.
	control := slices.ContainsFunc(controlKeys, isHeld) && !isHeld(ebiten.KeyAltRight)
	if !control {
		in.Typed = ebiten.AppendInputChars(nil)
		in.Keys = keyboard.latinNames(in.Typed)
	}
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		name := namedKeys[key]
		if name == "" && control {
			name = keyboard.controlName(key, in.Shift)
		}
		if name != "" {
			in.Keys = append(in.Keys, name)
			r.held, r.repeatAt = key, time.Now().Add(repeatDelay)
		}
	}
	repeats := r.held == ebiten.KeyArrowLeft || r.held == ebiten.KeyArrowRight || r.held == ebiten.KeyBackspace
	if repeats && ebiten.IsKeyPressed(r.held) && time.Now().After(r.repeatAt) {
		in.Keys, r.repeatAt = append(in.Keys, namedKeys[r.held]), time.Now().Add(repeatInterval)
	}
}
