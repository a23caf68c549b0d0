package capture

import (
	"encoding/csv"
	"slices"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	tableRow = lazy.Regexp(`^"?[\pL_][\pL\pN_.\[\]-]*"?([\t,;])`)
	bulkRow  = lazy.Regexp(`^(?://)?[\pL_][\pL\pN_.\[\]-]*:`)
)

// readTable reads two columns of names and values, from a spreadsheet or from Postman's bulk edit.
func (f *finder) readTable(text string) bool {
	const largest = 1 << 20
	text = strings.TrimLeft(text, "\r\n")
	if len(text) > largest || !strings.Contains(trimLineEnds(text), "\n") {
		return false
	}
	d := &draft{}
	layer := "table"
	switch {
	case strings.Contains("\n"+text, "\n//") && d.takeBulkRows(text):
		layer = "bulk edit"
	case !d.takeColumns(text):
		return false
	}
	d.note("Each value was read as text, as it stands: a table shows no types and is not URL-decoded.")
	f.emitDraft(layer, d)
	return true
}

// takeBulkRows reads name:value lines, of which those that start with // are switched off.
func (d *draft) takeBulkRows(text string) bool {
	var fields []message.Field
	for line := range strings.Lines(trimLineEnds(text)) {
		if !bulkRow().MatchString(line) {
			return false
		}
		if name, value, _ := strings.Cut(trimLineEnds(line), ":"); !strings.HasPrefix(name, "//") {
			fields = append(fields, textField(name, value))
		}
	}
	d.setFields(fields, "the capture lists the fields, and not the bytes that were sent")
	return fields != nil
}

func (d *draft) takeColumns(text string) bool {
	if !strings.ContainsAny(firstLine(head(text)), "\t,;") {
		return false
	}
	start := tableRow().FindStringSubmatch(head(text))
	if start == nil {
		return false
	}
	rows := rowsOf(text, rune(start[1][0]))
	if len(rows) > 0 && isHeading(rows[0]) {
		rows = rows[1:]
	}

	var fields []message.Field
	for _, row := range rows {
		row = append(row, "")
		hasMoreCells := slices.ContainsFunc(row[2:], func(cell string) bool { return cell != "" })
		switch {
		case row[0] == "" && row[1] == "":
		case hasMoreCells || !tableRow().MatchString(row[0]+",") || strings.ContainsAny(row[0], "\t,;"):
			return false
		default:
			fields = append(fields, textField(row[0], row[1]))
		}
	}
	if slices.ContainsFunc(fields, func(f message.Field) bool { return roundedNumber().MatchString(f.Text) }) {
		d.note("A value is written like 1.23E+15, as a spreadsheet rounds a long number. Format its cell as text.")
	}
	d.setFields(fields, "the capture lists the fields, and not the bytes that were sent")
	return len(fields) > 1
}

var roundedNumber = lazy.Regexp(`^\d[.,]\d+E\+\d+$`)

// rowsOf returns none for a text that is no table. Copied cells are quoted only if they have to be.
func rowsOf(text string, separator rune) [][]string {
	if separator == '\t' && !strings.Contains(text, "\t\"") {
		var rows [][]string
		for line := range strings.Lines(text) {
			rows = append(rows, strings.Split(trimLineEnds(line), "\t"))
		}
		return rows
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = separator == '\t'
	rows, _ := reader.ReadAll()
	return rows
}

func isHeading(row []string) bool {
	names := []string{"name", "key", "field", "parameter", "param", "fieldname", "parametername"}
	return len(row) > 1 && slices.Contains(names, plainName(row[0])) && strings.HasPrefix(plainName(row[1]), "value")
}
