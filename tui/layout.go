package tui

import "clx/tui/internal/pane"

const smallestWidth, smallestHeight = 40, 12

// screenLayout places the parts that every view shares.
type screenLayout struct {
	header, body, status, footer pane.Rect
	sidebar, view                pane.Rect // the body, split
}

func layOutScreen(width, height, sidebar int) screenLayout {
	var l screenLayout
	l.header, l.body = pane.Rect{W: width, H: height}.CutTop(1)
	l.body, l.footer = l.body.CutBottom(1)
	l.body, l.status = l.body.CutBottom(1)
	l.sidebar, l.view = l.body.CutLeft(sidebar)
	return l
}
