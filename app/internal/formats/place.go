package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// PlaceJSONError adds the line to an error from decoding data.
func PlaceJSONError(data []byte, err error) error {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
		err = fmt.Errorf("%s cannot be this %s", mismatch.Field, mismatch.Value)
	} else {
		return err
	}
	before := data[:min(int(offset), len(data))]
	return fmt.Errorf("line %d: %w", 1+bytes.Count(before, []byte("\n")), err)
}
