package report

import (
	"bufio"
	_ "embed"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

//go:embed style.css
var styleSheet string

// webPage renders blocks as one HTML file, which needs no other and has no script.
type webPage struct {
	out      *bufio.Writer
	depth    int  // of the sections that are open
	hasArrow bool // the arrowhead that all figures share has been written
}

// printf writes markup. Whatever text it is given must have gone through [escaped] or [linked].
func (w *webPage) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(w.out, format, args...) // a bufio.Writer repeats its error
}

func (w *webPage) document(blocks []block) {
	name := title("clx")
	if len(blocks) > 0 {
		if first, ok := blocks[0].(title); ok {
			name = first
		}
	}
	// The policy makes the browser itself refuse any script or download, should one ever slip in.
	w.printf(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="referrer" content="no-referrer">
<title>%s</title>
<style>
%s</style>
</head>
<body>
<main>
`, escaped(string(name)), styleSheet)
	w.write(blocks...)
	w.printf("</main>\n</body>\n</html>\n")
}

func (w *webPage) write(blocks ...block) {
	for _, b := range blocks {
		switch b := b.(type) {
		case title:
			w.printf("<h1>%s</h1>\n", escaped(string(b)))
		case prose:
			for _, paragraph := range b {
				w.printf("<p>%s</p>\n", linked(paragraph))
			}
		case remark:
			w.printf("<p class=\"remark\">%s</p>\n", linked(string(b)))
		case quotation:
			w.printf("<blockquote>%s</blockquote>\n", linkedLines(string(b)))
		case command:
			w.printf("<pre class=\"command\">%s</pre>\n", escaped(string(b)))
		case table:
			w.table(b)
		case figure:
			w.figure(b)
		case section:
			w.section(b)
		case group:
			w.write(b...)
		case tailored:
			w.write(b.plain()...)
		}
	}
}

func (w *webPage) figure(f figure) {
	const width = 90
	if f.web != nil {
		f.web(w)
		return
	}
	lines := mapped(f.draw(width, picture.Style{}), escaped)
	w.printf("<pre class=\"drawing\">%s</pre>\n", strings.Join(lines, "\n"))
}

func (w *webPage) section(s section) {
	const deepest = 6
	w.depth++
	level, id := min(w.depth+1, deepest), ""
	if s.anchor != "" {
		id = ` class="entry" id="` + escaped(s.anchor) + `"`
	}
	w.printf("<section%s>\n<h%d>%s%s</h%[2]d>\n", id, level, escaped(s.heading), badge(s.tag))
	w.write(s.blocks...)
	w.printf("</section>\n")
	w.depth--
}

// badge is styled by its first word.
func badge(tag string) string {
	if tag == "" {
		return ""
	}
	word, _, _ := strings.Cut(tag, " ")
	return fmt.Sprintf(` <span class="tag %s">%s</span>`, escaped(word), escaped(tag))
}

// table gives each cell its column's heading too, so that the style sheet can run a row's cells on as
// text where its columns do not fit side by side.
func (w *webPage) table(t table) {
	rows, headings := t.rows, make([]string, len(t.align))
	if !t.headless {
		headings, rows = rows[0], rows[1:]
	}
	w.printf("<div class=\"table %s\"><table>\n", t.breadth())
	if !t.headless {
		w.printf("<thead><tr>")
		for i, heading := range headings {
			w.printf(`<th class="%c">%s</th>`, t.align[i], escaped(heading))
		}
		w.printf("</tr></thead>\n")
	}
	w.printf("<tbody>\n")
	skipped := len(t.rows) - len(rows)
	for r, row := range rows {
		w.bands(t, skipped+r)
		w.printf("<tr>")
		for i, cell := range row {
			content := linkedLines(cell)
			if i == 0 && t.anchors != nil {
				content = fmt.Sprintf(`<a href="#%s">%s</a>`, escaped(t.anchors[r]), escaped(cell))
			} else if t.align[i] == 't' {
				content = strings.TrimSpace(badge(cell))
			}
			w.printf(`<td class="%c%s" data-label="%s">%s</td>`, t.align[i], breaking(cell),
				escaped(headings[i]), content)
		}
		w.printf("</tr>\n")
	}
	w.bands(t, len(t.rows))
	w.printf("</tbody>\n</table></div>\n")
}

// breaking is the class that lets a very long word break anywhere. For all cells, that would break short ones too.
func breaking(cell string) string {
	const longestWord = 24
	if slices.ContainsFunc(strings.Fields(cell), func(word string) bool { return len(word) > longestWord }) {
		return " long"
	}
	return ""
}

func (w *webPage) bands(t table, row int) {
	for _, b := range t.bands[row] {
		class, heading := "more", ""
		if b.heading != "" {
			class, heading = "band", "<b>"+escaped(b.heading)+"</b> "
		}
		w.printf(`<tr class="%s"><td colspan="%d">%s<span>%s</span></td></tr>`+"\n",
			class, len(t.align), heading, escaped(b.remark))
	}
}

// The breadths of a table, which say where its columns fit side by side. They are classes of the style sheet.
const (
	narrow = "narrow" // anywhere
	wide   = "wide"   // on a page, but not on a phone
	vast   = "vast"   // nowhere
)

func (t table) breadth() string {
	const phone, page, wrapsFrom, padding = 48, 135, 22, 2 // in characters
	if t.headless {
		return "facts"
	}
	widths := make([]int, len(t.align))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(text.Width(cell), wrapsFrom)+padding)
		}
	}
	total := 0
	for _, width := range widths {
		total += width
	}
	switch {
	case total <= phone:
		return narrow
	case total <= page || t.anchors != nil:
		return wide
	}
	return vast
}

// jointsKept stops a browser from swapping the two names of a pair when both are written from right to left.
var jointsKept = strings.NewReplacer(" → ", " &lrm;→&lrm; ", " – ", " &lrm;–&lrm; ")

func rightToLeft(r rune) bool {
	return r > unicode.MaxLatin1 && unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Thaana)
}

// escaped makes text safe as content and as a quoted attribute.
func escaped(plain string) string {
	safe := html.EscapeString(text.Clean(plain))
	if strings.ContainsFunc(plain, rightToLeft) {
		return jointsKept.Replace(safe)
	}
	return safe
}

var webAddress = regexp.MustCompile(`(?i)\bhttps?://[\pL\pN][^\s<>"\\]*`)

// linked is [escaped], with the http and https addresses as links.
func linked(plain string) string {
	plain = text.Clean(plain)
	var out strings.Builder
	done := 0
	for _, found := range webAddress.FindAllStringIndex(plain, -1) {
		address := trimAddress(plain[found[0]:found[1]])
		fmt.Fprintf(&out, `%s<a href="%s" rel="noopener noreferrer">%[2]s</a>`,
			escaped(plain[done:found[0]]), escaped(address))
		done = found[0] + len(address)
	}
	return out.String() + escaped(plain[done:])
}

// trimAddress drops the punctuation of the sentence around an address, but keeps a bracket that it opened.
func trimAddress(address string) string {
	for {
		trimmed := strings.TrimRight(address, ".,;:!?'’”]")
		if strings.Count(trimmed, ")") > strings.Count(trimmed, "(") {
			trimmed = strings.TrimSuffix(trimmed, ")")
		}
		if trimmed == address {
			return address
		}
		address = trimmed
	}
}

func linkedLines(plain string) string { return strings.Join(mapped(splitLines(plain), linked), "<br>") }

var lineEnds = strings.NewReplacer("\r\n", "\n", "\t", " ")

func splitLines(plain string) []string { return strings.Split(lineEnds.Replace(plain), "\n") }
