package read

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// This file finds the cells of a sheet whose stored number is no coordinate.
// The library's stream of rows gives values alone, so the sheet is scanned once more.

type markKind uint8

const (
	dateMark markKind = iota
	booleanMark
	formulaMark // with no stored value
	zeroMark    // a formula that stores 0
)

type mark struct {
	row, column int // from 1
	kind        markKind
}

type sheetCell struct {
	Place   string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
}

func (book workbook) openSheet(sheet string) (io.ReadCloser, error) {
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	for _, member := range book.archive.members("workbook.xml.rels") {
		source, err := member.Open()
		if err != nil {
			return nil, err
		}
		if err := errors.Join(xml.NewDecoder(source).Decode(&links), source.Close()); err != nil {
			return nil, err
		}
	}
	for _, entry := range book.WorkBook.Sheets.Sheet {
		for _, link := range links.Relationship {
			if entry.Name != sheet || entry.ID != link.ID {
				continue
			}
			if members := book.archive.members(strings.ToLower(path.Clean("./" + link.Target))); len(members) > 0 {
				return members[0].Open()
			}
		}
	}
	return nil, errors.New("the workbook is damaged: the sheet is missing")
}

// marks lists those cells, in order.
func (book workbook) marks(sheet string) (marks []mark, err error) {
	source, err := book.openSheet(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }() // it was only read
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = asciiOnly
	isDate := map[int]bool{}
	// Some libraries store 0 for every formula, and ask for them all to be computed on opening.
	calculation := book.WorkBook.CalcPr
	zerosAreStandIns := calculation != nil && calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	var at mark
	for {
		cell, err := nextCell(decoder, &at)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if _, known := isDate[cell.Style]; !known {
			isDate[cell.Style] = book.isDateStyle(cell.Style)
		}
		isNumeric := cell.Type == "" || cell.Type == "n"
		switch {
		case cell.Type == "b":
			at.kind = booleanMark
		case isNumeric && isDate[cell.Style]:
			at.kind = dateMark
		case cell.Formula != nil && (cell.Value == nil || (isNumeric && *cell.Value == "")):
			at.kind = formulaMark
		case cell.Formula != nil && *cell.Value == "0":
			at.kind = zeroMark
		default:
			zerosAreStandIns = zerosAreStandIns && cell.Formula == nil
			continue
		}
		marks = append(marks, at)
	}
	return slices.DeleteFunc(marks, func(m mark) bool { return m.kind == zeroMark && !zerosAreStandIns }), nil
}

// nextCell moves at to the next cell. One that does not give its place follows the one before.
func nextCell(decoder *xml.Decoder, at *mark) (cell sheetCell, err error) {
	for {
		token, err := decoder.Token()
		if err != nil {
			return cell, err
		}
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "row":
			*at = mark{row: at.row + 1}
			for _, attribute := range start.Attr {
				if row, ok := count(attribute.Value); ok && attribute.Name.Local == "r" {
					at.row = row
				}
			}
		case "c":
			err = decoder.DecodeElement(&cell, &start)
			at.column++
			if column, _, bad := excelize.CellNameToCoordinates(cell.Place); bad == nil {
				at.column = column
			}
			return cell, err
		}
	}
}

// formatLiteral is what a number format holds besides its codes: text, colours and conditions.
var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)`)

func (book workbook) isDateStyle(id int) bool {
	style, err := book.GetStyle(id)
	if err != nil {
		return false
	}
	if style.CustomNumFmt != nil {
		return strings.ContainsAny(formatLiteral.ReplaceAllString(*style.CustomNumFmt, ""), "ymdhsYMDHS")
	}
	// These are the built-in dates and times of ECMA-376, with those of East Asia.
	n := style.NumFmt
	return (n >= 14 && n <= 22) || (n >= 27 && n <= 36) || (n >= 45 && n <= 47) || (n >= 50 && n <= 58)
}

// apply turns a date or a boolean into text. A formula with no value is a number that is missing.
func (book workbook) apply(m mark, fields []string) []string {
	if m.column > maxColumns {
		return fields
	}
	fields = append(fields, make([]string, max(0, m.column-len(fields)))...)
	field := &fields[m.column-1]
	days, isStored := number(*field)
	switch {
	case m.kind == formulaMark || m.kind == zeroMark:
		*field = "NaN"
	case !isStored:
	case m.kind == booleanMark:
		*field = fmt.Sprint(days != 0)
	default:
		from1904 := book.WorkBook.WorkbookPr != nil && book.WorkBook.WorkbookPr.Date1904
		date, _ := excelize.ExcelDateToTime(days, from1904) // it is only shown
		*field = date.Format("2006-01-02 15:04")
	}
	return fields
}

// nameFormulas gives the true cause, where a column's first fault is a formula.
func (t *table) nameFormulas(marks []mark) {
	for _, m := range marks {
		if m.kind < formulaMark || m.column > t.width || t.stats[m.column-1].firstBad.place != m.row {
			continue
		}
		cell, _ := excelize.CoordinatesToCellName(m.column, m.row) // it is in range
		const unstored = ", cell %s: its formula has no stored value; open the workbook in a spreadsheet and save it"
		t.stats[m.column-1].firstBad.reason = fmt.Sprintf(unstored, cell)
	}
}
