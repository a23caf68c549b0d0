package editor

import (
	"strings"

	"sigscope/internal/glyph"
)

// A row is found by wrapping from the start of its line. So that a line of ten
// megabytes costs no more than a short one, a very long line also breaks at each
// multiple of this many bytes.
const segment = 8 << 10

// breakAt returns the forced break for a multiple of segment, or -1 if the line
// there is short enough to need none.
func (e *Editor) breakAt(multiple int) int {
	if multiple <= 0 || multiple >= len(e.text) || strings.IndexByte(e.text[multiple-segment:multiple], '\n') >= 0 {
		return -1
	}
	return e.runeStart(multiple)
}

// rowEnd returns where the row that begins at start ends, after any line feed.
// The last row of the text ends one past it, where the cursor can stand.
func (e *Editor) rowEnd(start int) int {
	limit := len(e.text)
	if multiple := (start + 3) / segment * segment; multiple+segment-start < 32*e.width || multiple > start {
		for _, m := range []int{multiple + segment, multiple} {
			if forced := e.breakAt(m); forced > start {
				limit = forced
			}
		}
	}
	room := max(e.width, 1)
	for at := start; at < limit; {
		g := glyph.Next(e.text[at:limit])
		// A line feed is drawn only at the very end, so elsewhere it needs no room.
		if room -= g.Width; room < 0 && at > start && (e.text[at] != '\n' || at == len(e.text)-1) {
			return at
		}
		if at += g.Size; e.text[at-g.Size] == '\n' {
			return at
		}
	}
	if limit == len(e.text) && (room > 0 || start == limit) {
		return limit + 1
	}
	return limit
}

// rowsUpTo returns the starts of the rows from the nearest certain one to that of offset.
func (e *Editor) rowsUpTo(offset int) []int {
	from := max(0, offset-2*segment)
	start := from + strings.LastIndexByte(e.text[from:offset], '\n') + 1
	for multiple := (offset + 3) / segment * segment; multiple > start; multiple -= segment {
		if forced := e.breakAt(multiple); forced >= 0 && forced <= offset {
			start = max(start, forced)
		}
	}
	starts := []int{start}
	for end := e.rowEnd(start); end <= offset; end = e.rowEnd(end) {
		starts = append(starts, end)
	}
	return starts
}

// rowAway returns the start of the row that is n rows from that of offset, or the
// nearest that there is.
func (e *Editor) rowAway(offset, n int) int {
	starts := e.rowsUpTo(offset)
	for len(starts) <= -n && starts[0] > 0 {
		starts, n = e.rowsUpTo(starts[0]-1), n+len(starts)
	}
	start := starts[max(0, len(starts)-1+min(n, 0))]
	for ; n > 0 && e.rowEnd(start) <= len(e.text); n-- {
		start = e.rowEnd(start)
	}
	return start
}

// offsetAt returns the offset of a column within a row.
func (e *Editor) offsetAt(start, column int) int {
	end := e.rowEnd(start)
	for at := start; ; at = e.next(at) {
		if at == len(e.text) || e.next(at) >= end {
			return at
		}
		if column -= glyph.Next(e.text[at:]).Width; column < 0 {
			return at
		}
	}
}

func (e *Editor) moveRows(n int) {
	start, column := e.rowAway(e.cursor, 0), e.column
	if column == 0 {
		column = 1 + glyph.Width(e.text[start:e.cursor])
	}
	e.moveTo(e.offsetAt(e.rowAway(e.cursor, n), column-1))
	e.column = column
}

// Resize sets the size of the view, in cells.
func (e *Editor) Resize(width, height int) {
	if width == e.width && height == e.height {
		return
	}
	wasInView := e.height > 0 && e.inView(e.cursor)
	e.width, e.height = width, height
	if e.Scroll(0); wasInView {
		e.Show(e.cursor)
	}
}

func (e *Editor) inView(offset int) bool {
	return e.top <= offset && offset < e.rowEnd(e.rowAway(e.top, e.height-1))
}

// Show scrolls as little as it takes to bring an offset into view.
func (e *Editor) Show(offset int) {
	if e.Scroll(0); e.height == 0 || e.inView(offset) {
		return
	}
	if offset < e.top {
		e.top = e.rowAway(offset, 0)
	} else {
		e.top = e.rowAway(offset, 1-e.height)
	}
}

// ShowCursor is Show for the cursor.
func (e *Editor) ShowCursor() { e.Show(e.cursor) }

// Scroll moves the view by some rows, and leaves the cursor. It never leaves
// rows empty that the text could fill.
func (e *Editor) Scroll(rows int) {
	if e.height > 0 {
		e.top = min(e.rowAway(min(e.top, len(e.text)), rows), e.rowAway(len(e.text), 1-e.height))
	}
}

// Click moves the cursor to a cell of the view.
func (e *Editor) Click(x, y int) { e.moveTo(e.offsetAt(e.rowAway(e.top, y), x)) }

// Rows returns how many rows the text takes at a width, counting no more than most.
func (e *Editor) Rows(width, most int) int {
	probe, rows := Editor{text: e.text, width: width}, 1
	for end := probe.rowEnd(0); end <= len(e.text) && rows < most; end = probe.rowEnd(end) {
		rows++
	}
	return rows
}
