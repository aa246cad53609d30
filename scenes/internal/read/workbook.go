package read

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"wellspaced/engine"
)

type workbook struct {
	*excelize.File
	archive archive
}

func readWorkbook(a archive, o Options) (t *table, err error) {
	defer refuseOnPanic(&err, "workbook")
	limit := unpackAllowance(len(a.data))
	file, err := excelize.OpenReader(bytes.NewReader(a.data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, fmt.Errorf("it is not a readable xlsx workbook: %w", err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	book := workbook{file, a}
	if o.Sheet == "" {
		return book.readOnlySheet(o)
	}
	sheets := book.GetSheetList()
	i := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, o.Sheet) })
	if i < 0 {
		return nil, fmt.Errorf("--sheet: there is no sheet %q; the workbook has %q", o.Sheet, sheets)
	}
	return book.readSheet(sheets[i], o)
}

// readOnlySheet reads the one visible sheet that holds numbers.
func (book workbook) readOnlySheet(o Options) (t *table, err error) {
	var filled, hidden []string
	err = engine.ErrNoPoints
	for _, sheet := range book.GetSheetList() {
		if isVisible, _ := book.GetSheetVisible(sheet); !isVisible { // the name is the library's own
			hidden = append(hidden, sheet)
			continue
		}
		if found, problem := book.readSheet(sheet, o); problem == nil {
			t, filled = found, append(filled, sheet)
		} else if !errors.Is(problem, engine.ErrNoPoints) {
			err = problem
		}
	}
	passed := fmt.Sprintf("passed over the hidden sheets %q; --sheet reads one", hidden)
	switch {
	case len(filled) > 1:
		return nil, fmt.Errorf("the sheets %q all hold numbers; pick one with --sheet", filled)
	case t == nil && hidden != nil:
		return nil, fmt.Errorf("%w; %s", err, passed)
	case t == nil:
		return nil, err
	case hidden != nil:
		t.note(passed)
	}
	return t, nil
}

func (book workbook) readSheet(sheet string, o Options) (*table, error) {
	marks, err := book.marks(sheet)
	if err != nil {
		return nil, fmt.Errorf("sheet %q: %w", sheet, err)
	}
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	place, pending := 0, marks
	t, layoutErr := fillTable("row", o, func() (r record, ok bool) {
		if err != nil || !rows.Next() {
			return r, false
		}
		place++
		r.place = place
		r.fields, err = rows.Columns(excelize.Options{RawCellValue: true})
		for i, field := range r.fields {
			r.fields[i] = cellText(field)
		}
		for ; len(pending) > 0 && pending[0].row <= place; pending = pending[1:] {
			r.fields = book.apply(pending[0], r.fields)
		}
		return r, err == nil
	})
	if err = errors.Join(err, rows.Error(), rows.Close(), layoutErr); err != nil {
		return nil, fmt.Errorf("sheet %q: %w", sheet, err)
	}
	t.nameFormulas(marks)
	t.note(fmt.Sprintf("read sheet %q", sheet))
	return t, nil
}

// cellText takes a number that was typed as text, with a decimal comma.
func cellText(field string) string {
	field = strings.TrimSpace(field)
	if commaNumber.MatchString(field) && !groupedNumber.MatchString(field) {
		return strings.Replace(field, ",", ".", 1)
	}
	return field
}

// tableWidth is where a sheet's table ends: at the first empty column after
// those that most rows fill. What stands further right is a note.
func tableWidth(head []record) int {
	var filled []int
	rows := 0
	for _, r := range head {
		filled = append(filled, make([]int, max(0, len(r.fields)-len(filled)))...)
		for k, field := range r.fields {
			if field != "" {
				filled[k]++
			}
		}
		if r.hasNumber() {
			rows++
		}
	}
	width := len(filled)
	for width > 0 && 2*filled[width-1] <= rows {
		width--
	}
	if gap := slices.Index(filled[width:], 0); gap >= 0 && width > 0 {
		return width + gap
	}
	return maxColumns
}

// refuseOnPanic guards a call into a library that trusts its input.
func refuseOnPanic(err *error, what string) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the %s is damaged: %v", what, cause)
	}
}
