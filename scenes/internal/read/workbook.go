package read

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"wellspaced/engine"
)

func readWorkbook(in *bufio.Reader, o Options) (t *table, err error) {
	defer refuseOnPanic(&err, "workbook")
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	if _, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil {
		return nil, errors.New("it is truncated, locked by a password, or an old .xls; save it as xlsx or CSV")
	}
	limit := freeUnpacked + maxExpansion*int64(len(data))
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, fmt.Errorf("it is not a readable xlsx workbook: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	sheets := book.GetSheetList()
	if o.Sheet != "" {
		if !slices.ContainsFunc(sheets, func(name string) bool { return strings.EqualFold(name, o.Sheet) }) {
			return nil, fmt.Errorf("--sheet: there is no sheet %q; the workbook has %q", o.Sheet, sheets)
		}
		return readSheet(book, o.Sheet)
	}
	var filled []string
	err = engine.ErrNoPoints
	for _, sheet := range sheets {
		if found, problem := readSheet(book, sheet); problem == nil {
			t, filled = found, append(filled, sheet)
		} else if !errors.Is(problem, engine.ErrNoPoints) {
			err = problem
		}
	}
	switch len(filled) {
	case 0:
		return nil, err
	case 1:
		return t, nil
	}
	return nil, fmt.Errorf("the sheets %q all hold numbers; pick one with --sheet", filled)
}

func readSheet(book *excelize.File, sheet string) (*table, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	place := 0
	t, layoutErr := fillTable("row", func() (r record, ok bool) {
		if err != nil || !rows.Next() {
			return r, false
		}
		place++
		r.place = place
		r.fields, err = rows.Columns(excelize.Options{RawCellValue: true})
		for i, field := range r.fields {
			if r.fields[i] = strings.TrimSpace(field); commaNumber.MatchString(r.fields[i]) && !groupedNumber.MatchString(r.fields[i]) {
				r.fields[i] = strings.Replace(r.fields[i], ",", ".", 1)
			}
		}
		return r, err == nil
	})
	if err = errors.Join(err, rows.Error(), rows.Close(), layoutErr); err != nil {
		return nil, fmt.Errorf("sheet %q: %w", sheet, err)
	}
	t.note(fmt.Sprintf("read sheet %q", sheet))
	return t, nil
}

// refuseOnPanic guards a call into a library that trusts its input.
func refuseOnPanic(err *error, what string) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the %s is damaged: %v", what, cause)
	}
}
