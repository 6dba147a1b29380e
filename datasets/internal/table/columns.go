package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
)

// The columns through which a CSV export reads back as the same network.
const (
	ExactSource   = "clx_source"
	ExactTarget   = "clx_target"
	TwoModeColumn = "clx_two_mode"
)

// columns says where the parts of a link stand in a row.
type columns struct {
	header                   [][]byte // nil if there is none
	doubtful                 bool     // the first row is read as a link, but might be a header
	guessed                  bool     // nothing vouches for the choice of the ends
	width                    int
	source, target, weight   int
	dicts                    bool // the third column holds NetworkX's attribute dicts
	kind, conjectural        int
	exactSource, exactTarget int
	joined                   *joinedEnds // nil unless one column holds both ends
}

// chooseColumns consumes the header, if there is one.
func (t *Table) chooseColumns(d *draft.Draft, opts Options) (*columns, error) {
	c := &columns{}
	t.line = t.sample[0].line
	t.takeHeader(c, d, opts)
	c.width = max(widest(t.sample), filledWidth(c.header))
	if c.header != nil {
		c.width = t.fitHeader(c)
	}
	if c.header == nil && len(t.sample) == 1 {
		c.width = max(c.width, 2) // a single name is a network of one node, not a table split wrongly
	}
	c.dicts = c.header == nil && slices.ContainsFunc(t.sample, func(r row) bool { return isDict(cell(r.cells, 2)) })
	c.kind, c.conjectural = findColumn(c.header, "type"), columnNamed(c.header, draft.Conjectural)
	c.exactSource, c.exactTarget = columnNamed(c.header, ExactSource), columnNamed(c.header, ExactTarget)
	if opts.Source+opts.Target == "" {
		c.joined = findJoinedEnds(c.header, t.sample)
	}
	if c.joined != nil {
		c.source, c.target = c.joined.name, c.joined.name
	} else if err := t.chooseEnds(c, opts, d.TwoMode); err != nil {
		return nil, t.at(t.line, err)
	}
	if err := t.chooseWeight(c, d); err != nil {
		return nil, t.at(t.line, err)
	}
	if c.header == nil && opts.Source == "" && opts.Target == "" {
		return c, cmp.Or(t.checkRagged(c), t.checkSplitNames(c), t.checkEnds(c))
	}
	return c, t.checkEnds(c)
}

func (t *Table) takeHeader(c *columns, d *draft.Draft, opts Options) {
	if opts.NoHeader {
		return
	}
	first := t.sample[0]
	sure, headed := guessHeader(first.cells, t.sample[1:])
	named := slices.ContainsFunc([]string{opts.Source, opts.Target, d.WeightName()}, func(name string) bool {
		return isText([]byte(name)) && columnNamed(first.cells, name) >= 0
	})
	if !headed && !named && !opts.Header {
		c.header = t.commentedHeader()
		c.doubtful = !sure && c.header == nil && len(t.sample) > 1
		return
	}
	if !sure && !named && !opts.Header {
		d.Notef("Took %s for a header; if it is a link, use --no-header.", t.place(first.line))
	}
	c.header, t.sample = first.cells, t.sample[1:]
}

// commentedHeader finds column names in the last comment above the rows, as SNAP writes them.
func (t *Table) commentedHeader() [][]byte {
	if t.text == nil || len(t.text.preamble) == 0 {
		return nil
	}
	split := splitter{delimiter: t.text.delimiter, quote: t.text.quote}
	cells, _ := split.split([]byte(t.text.preamble[len(t.text.preamble)-1]))
	if _, _, found := endColumns(cells); found && filledWidth(cells) == widest(t.sample) {
		return cells
	}
	return nil
}

// fitHeader gives the number of columns, allowing for a header that leaves one of them unnamed.
func (t *Table) fitHeader(c *columns) int {
	width := len(c.header)
	if t.text == nil { // a sheet's cells cannot slip into the next column
		return c.width
	}
	if t.Empty() || slices.ContainsFunc(t.sample, func(r row) bool { return len(r.cells) != width+1 }) || widest(t.sample) <= width {
		return width
	}
	counted := countsRows(t.sample) && string(t.sample[0].cells[0]) == "1"
	if counted || (t.text.quotedIndex && len(t.values(0)) == len(t.sample)) { // R's row names
		c.header = slices.Insert(c.header, 0, nil)
		return width + 1
	}
	return width
}

// pick finds the column that a flag names, by name or else by number.
func (c *columns) pick(flag, choice string) (int, error) {
	if column := columnNamed(c.header, choice); column >= 0 {
		return column, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= c.width {
		return number - 1, nil
	}
	if c.header == nil {
		return 0, fmt.Errorf("there is no column %s, and no header; give %s a number from 1 to %d", phrase.Quote(choice), flag, c.width)
	}
	return 0, fmt.Errorf("there is no column %s; give %s a number from 1 to %d or one of %s", phrase.Quote(choice), flag, c.width, phrase.Quoted(texts(c.header)))
}

func (t *Table) chooseWeight(c *columns, d *draft.Draft) (err error) {
	c.weight = noColumn
	switch {
	case c.dicts || d.IgnoresWeights():
		return nil
	case d.WeightName() != "":
		if c.weight, err = c.pick("--weight", d.Weight); err == nil && c.isEnd(c.weight) {
			return errors.New("the column given to --weight holds one end of the links; pick another, or use --source and --target too")
		}
		return err
	case c.target == c.source+1 && c.source < len(c.header) && isPlaceholder(c.header[c.source:]):
		if t.mostlyNumeric(c.target + 1) {
			c.weight = c.target + 1
		}
	case c.header != nil:
		c.weight = findColumn(c.header, weightWords...)
		if c.isEnd(c.weight) || (c.weight != findColumn(c.header, "weight") && !t.mostlyNumeric(c.weight)) {
			c.weight = noColumn
		}
	case min(c.source, c.target) == margin(t.sample) && (c.source+c.target == 2*margin(t.sample)+1 || hasRelationBetween(t.sample)):
		// Even if the sample has no third column, a later row may.
		third := max(c.source, c.target) + 1
		if third >= c.width || t.mostlyNumeric(third) {
			c.weight, c.width = third, max(c.width, third+1)
		}
	}
	return nil
}

// mostlyNumeric tolerates some text, so that a mistyped weight is reported and not ignored.
func (t *Table) mostlyNumeric(column int) bool {
	filled := countFunc(t.sample, func(r row) bool { return isFilled(cell(r.cells, column)) })
	words := countFunc(t.sample, func(r row) bool {
		text := cell(r.cells, column)
		_, err := strconv.ParseFloat(string(text), 64) // accepts inf and nan, which are bad weights and not words
		return err != nil && isText(text)
	})
	return filled > 0 && 2*words <= filled
}

func (c *columns) isEnd(column int) bool { return column == c.source || column == c.target }

func (c *columns) name(column int) string {
	if name := cell(c.header, column); isFilled(name) {
		return phrase.Quote(name)
	}
	return "column " + strconv.Itoa(column+1)
}

// note says which columns were used.
func (c *columns) note(d *draft.Draft, weighted bool) {
	text := fmt.Sprintf("Links run from %s to %s", c.name(c.source), c.name(c.target))
	if c.joined != nil {
		text = "Links run between the two names in " + c.name(c.source)
	}
	if weighted {
		text += ", with weights from " + c.name(c.weight)
	}
	var ignored []string
	used := []int{c.source, c.target, c.weight, c.conjectural, c.exactSource, c.exactTarget, columnNamed(c.header, TwoModeColumn)}
	for column := range c.width {
		if !slices.Contains(used, column) && (c.header == nil || isFilled(cell(c.header, column))) && (!c.dicts || column != 2) {
			ignored = append(ignored, c.name(column))
		}
	}
	if len(ignored) > 4 {
		ignored = append(ignored[:3], phrase.Count(len(ignored)-3, "other column"))
	}
	if ignored != nil {
		text += "; ignored " + phrase.List(ignored, "and")
	}
	d.Notef("%s.", text)
}

func texts(cells [][]byte) []string {
	list := make([]string, len(cells))
	for i, c := range cells {
		list[i] = string(c)
	}
	return list
}
