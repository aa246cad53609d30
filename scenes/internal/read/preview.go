package read

import "strconv"

// previewRows is how many rows a preview holds.
const previewRows = 6

// Preview is the start of a table whose columns were guessed, or could not be.
type Preview struct {
	Columns []string
	Rows    [][]string
	Chosen  []int
}

// ColumnsError is a refusal that another choice of columns may settle.
type ColumnsError struct {
	Err     error
	Preview Preview
}

func (e *ColumnsError) Error() string { return e.Err.Error() }
func (e *ColumnsError) Unwrap() error { return e.Err }

func (t *table) previewFields(fields []string) {
	if len(t.firstRows) < previewRows {
		row := make([]string, len(fields))
		for i, field := range fields {
			row[i] = printable(field)
		}
		t.firstRows = append(t.firstRows, row)
	}
}

func (t *table) previewNumbers(numbers []float64) {
	if len(t.firstRows) < previewRows {
		row := make([]string, t.width)
		for i, x := range numbers {
			row[i] = strconv.FormatFloat(x, 'g', -1, 64)
		}
		t.firstRows = append(t.firstRows, row)
	}
}

func (t *table) preview(chosen []int) Preview {
	if t.outer != nil {
		return *t.outer
	}
	return Preview{Columns: t.allNames(), Rows: t.firstRows, Chosen: chosen}
}

// refuse attaches the preview to an error, where there are columns to choose from.
func (t *table) refuse(err error, chosen []int) error {
	if t.width < 2 || len(t.firstRows) == 0 {
		return err
	}
	return &ColumnsError{Err: err, Preview: t.preview(chosen)}
}
