package scenes

import "testing"

func TestTextIsDecodedAsPointFilesAre(t *testing.T) {
	for _, data := range []string{
		"é\n\nb", "\xef\xbb\xbfé\r\n\r\nb\r\n", "\xe9\r\rb\r", "\xff\xfe\xe9\x00\n\x00\n\x00b\x00",
	} {
		if text, err := decodeText([]byte(data)); text != "é\n\nb\n" || err != nil {
			t.Errorf("%q: got %q, %v", data, text, err)
		}
	}
}
