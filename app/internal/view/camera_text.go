package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wellspaced/engine"
)

// String returns the text that ParseCamera reads back exactly.
func (c Camera) String() string {
	offset := strings.ReplaceAll(strings.Trim(fmt.Sprint(c.Offset), "[]"), " ", ":")
	text := fmt.Sprintf("row=%d,offset=%s,radius=%v,yaw=%v,pitch=%v", c.Row, offset, c.Radius, c.Yaw, c.Pitch)
	if c.Ortho {
		text += ",ortho"
	}
	return text
}

// CameraChanges are made in order.
type CameraChanges []func(c *Camera, input engine.Points)

// ParseCamera reads a text such as "yaw=40,zoom=2,ortho".
func ParseCamera(text string) (changes CameraChanges, err error) {
	for setting := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		key, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
		var numbers []float64
		for word := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ':' }) {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return nil, fmt.Errorf("%s: %q is not a number", key, word)
			}
			numbers = append(numbers, x)
		}
		change := cameraChange(key, numbers)
		if change == nil {
			return nil, fmt.Errorf("%q is none of at=X:Y…, row=N, offset=X:Y…, radius=R, zoom=F, "+
				"yaw=DEG, pitch=DEG, ortho and perspective", setting)
		}
		changes = append(changes, change)
	}
	return changes, nil
}

// cameraChange returns nil for a key that is unknown, or has the wrong count of numbers.
func cameraChange(key string, numbers []float64) func(c *Camera, input engine.Points) {
	switch {
	case len(numbers) == 0 && (key == "ortho" || key == "perspective"):
		return func(c *Camera, _ engine.Points) { c.Ortho = key == "ortho" }
	case key == "offset":
		return func(c *Camera, _ engine.Points) { c.Offset = numbers }
	case key == "at":
		return func(c *Camera, input engine.Points) {
			c.Row, c.Offset = 0, slices.Clone(numbers)
			for axis := range min(len(numbers), input.Dim) {
				c.Offset[axis] -= input.At(0)[axis]
			}
		}
	case len(numbers) != 1:
		return nil
	}
	switch x := numbers[0]; {
	case key == "radius":
		return func(c *Camera, _ engine.Points) { c.Radius = x }
	case key == "zoom":
		return func(c *Camera, _ engine.Points) { c.Radius /= x }
	case key == "yaw":
		return func(c *Camera, _ engine.Points) { c.Yaw = x }
	case key == "pitch":
		return func(c *Camera, _ engine.Points) { c.Pitch = x }
	case key == "row" && x == math.Trunc(x):
		return func(c *Camera, input engine.Points) {
			c.Row, c.Offset = int32(max(-1, min(x, math.MaxInt32))), make([]float64, input.Dim)
		}
	}
	return nil
}

// Apply returns the changed camera, and an error if that does not suit the input.
func (changes CameraChanges) Apply(c Camera, input engine.Points) (Camera, error) {
	for _, change := range changes {
		change(&c, input)
	}
	return c, c.Check(input)
}
