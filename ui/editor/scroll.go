package editor

// Resize sets the size of the view, in cells. A cursor that was in view stays so.
func (e *Editor) Resize(width, height int) {
	if width == e.width && height == e.height {
		return
	}
	wasInView := e.height > 0 && e.inView(e.cursor)
	e.width = width
	e.height = height
	e.settle()
	if wasInView {
		e.ShowCursor()
	}
}

// Show scrolls as little as it takes to bring an offset into view.
func (e *Editor) Show(offset int) {
	e.settle()
	if e.height == 0 || e.inView(offset) {
		return
	}
	if offset < e.top {
		e.top = e.rowStart(offset)
		return
	}
	e.top = e.topEndingAt(offset)
}

// ShowCursor is Show for the cursor.
func (e *Editor) ShowCursor() { e.Show(e.cursor) }

// Scroll moves the view by some rows, and leaves the cursor. It never leaves
// rows empty that the text could fill.
func (e *Editor) Scroll(rows int) {
	if e.height <= 0 {
		return
	}
	wanted := e.rowAway(min(e.top, len(e.text)), rows)
	e.top = min(wanted, e.topEndingAt(len(e.text)))
}

// settle puts the top back at the start of a row, after the text or the size changed.
func (e *Editor) settle() { e.Scroll(0) }

// topEndingAt returns the top of the view whose last row holds offset.
func (e *Editor) topEndingAt(offset int) int { return e.rowAway(offset, 1-e.height) }

func (e *Editor) inView(offset int) bool {
	if offset < e.top {
		return false
	}
	lastRow := e.rowAway(e.top, e.height-1)
	return offset < e.rowEnd(lastRow)
}
