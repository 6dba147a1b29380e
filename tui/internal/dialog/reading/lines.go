package reading

import (
	"slices"
	"strconv"
	"strings"

	"clx/datasets"
	"clx/tui/internal/readopt"
)

// A line is one value of one option. An option that takes several has a line for each, and a blank one.
type line struct {
	readopt.Option
	value string
}

// linesOf lists the options. Those that only a table can use are left out for other files, unless set.
func linesOf(load datasets.Options, table bool) (lines []line) {
	for _, option := range readopt.All {
		values := option.Get(&load)
		if len(values) == 0 && option.TablesOnly() && !table {
			continue
		}
		if len(values) == 0 || option.Kind == readopt.List {
			values = append(slices.Clip(values), "")
		}
		for _, value := range values {
			lines = append(lines, line{option, value})
		}
	}
	return lines
}

// optionsOf gives the options that the lines show.
func optionsOf(lines []line, load datasets.Options) datasets.Options {
	for _, option := range readopt.All {
		option.Put(&load, nil)
	}
	for _, l := range lines {
		if l.value != "" {
			l.Set(&load, l.value)
		}
	}
	return load
}

func (l line) typed() bool {
	return l.Kind == readopt.Text || l.Kind == readopt.Column || l.Kind == readopt.List
}

// unset is shown for the empty value.
func (l line) unset() string {
	switch l.ID {
	case datasets.OptionWhere, datasets.OptionNodeTables, datasets.OptionLinks, datasets.OptionWithout:
		return "none"
	case datasets.OptionProject, datasets.OptionMergeNames, datasets.OptionKeepConjectural:
		return "no"
	}
	return "auto"
}

// about is the help's phrase as a sentence.
func (l line) about() string {
	words := strings.Split(l.Usage, "`")
	for i := 1; i < len(words); i += 2 {
		words[i] = strings.ToLower(words[i])
	}
	phrase := strings.Join(words, "")
	return strings.ToUpper(phrase[:1]) + phrase[1:] + "."
}

// stepped is the value after the present one, or before it. The values go round.
func (l line) stepped(by int, columns []datasets.Column) string {
	const sheetsOffered = 9
	values := append([]string{""}, l.Choices...)
	present := l.value
	switch {
	case l.Kind == readopt.Switch:
		values = append(values, readopt.Yes)
	case l.Kind == readopt.YesNo:
		values = append(values, readopt.Yes, readopt.No)
	case l.Kind == readopt.Column:
		for i := range columns {
			values = append(values, columnWord(columns, i))
			if present == strconv.Itoa(i+1) {
				present = columnWord(columns, i)
			}
		}
	case l.ID == datasets.OptionSheet:
		for i := range sheetsOffered {
			values = append(values, strconv.Itoa(i+1))
		}
	}
	at := max(slices.Index(values, present), 0)
	return values[(at+by+len(values))%len(values)]
}

// columnWord picks a column by its name, or by its number where the name could mean another.
func columnWord(columns []datasets.Column, i int) string {
	name := columns[i].Name
	_, notNumber := strconv.Atoi(name)
	shared := slices.ContainsFunc(slices.Concat(columns[:i], columns[i+1:]), func(c datasets.Column) bool {
		return strings.EqualFold(c.Name, name)
	})
	if name == "" || notNumber == nil || shared || strings.EqualFold(name, "none") {
		return strconv.Itoa(i + 1)
	}
	return name
}
