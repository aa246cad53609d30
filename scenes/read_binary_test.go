package scenes_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"wellspaced/scenes"
)

func mustRead(t *testing.T, name, text string, options scenes.Options) *scenes.Input {
	t.Helper()
	in, err := scenes.Read(name, strings.NewReader(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestBinaryIntegersKeepTheirSign(t *testing.T) {
	for _, size := range []int{1, 2, 4, 8} {
		top := float64(uint64(1) << (8*size - 1))
		zeros, ones := strings.Repeat("\x00", size-1), strings.Repeat("\xff", size-1)
		byOrder := map[string]string{">": "\x80" + zeros + ones + "\xfe", "<": zeros + "\x80\xfe" + ones}
		for order, data := range byOrder {
			for kind, want := range map[string][]float64{"i": {-top, -2}, "u": {top, 2*top - 2}} {
				dtype := fmt.Sprint(order, kind, size)
				file := npy("{'descr': '"+dtype+"', 'fortran_order': False, 'shape': (1, 2), }", data)
				if got := mustRead(t, "a.npy", file, scenes.Options{}).Points.Coords; !slices.Equal(got, want) {
					t.Errorf("%s: got %v, want %v", dtype, got, want)
				}
			}
		}
	}
}

func TestLZFReferencesCopyTheRightBytes(t *testing.T) {
	var stream, want []byte
	for run := range 10 { // 320 literal bytes, so that an offset needs its high bits
		stream = append(stream, 31)
		for i := range 32 {
			b := byte((32*run + i) % 251)
			stream, want = append(stream, b), append(want, b)
		}
	}
	stream = append(stream, 1<<5, 4) // 3 bytes from 5 back
	want = append(want, 64, 65, 66)
	stream = append(stream, 2<<5|1, 66) // 4 bytes from 323 back, the very start
	want = append(want, 0, 1, 2, 3)
	stream = append(stream, 7<<5, 2, 1) // 11 bytes from 2 back, which overlap themselves
	want = append(want, 2, 3, 2, 3, 2, 3, 2, 3, 2, 3, 2)

	header := fmt.Sprintf("FIELDS x\nSIZE 1\nTYPE U\nPOINTS %d\nDATA binary_compressed\n", len(want))
	sizes := packed(binary.LittleEndian, uint32(len(stream)), uint32(len(want)))
	got := mustRead(t, "a.pcd", header+sizes+string(stream), scenes.Options{}).Points.Coords
	if !slices.EqualFunc(got, want, func(x float64, b byte) bool { return x == float64(b) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
