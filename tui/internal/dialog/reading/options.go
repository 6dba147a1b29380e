package reading

import (
	"slices"
	"strconv"

	"clx/datasets"
)

// A option is one line of the reading form. Its label echoes the flag that does the same,
// since that is what the reader's notes and errors name.
type option struct {
	label, about string
	unset        string   // shown for the empty value
	choices      []string // what the arrows step through
	numbered     bool     // the arrows go on from the choices to 1, 2, 3…
	typed        bool
	get          func() string
	set          func(string)
}

// optionsOf are the lines that change o.
func optionsOf(o *datasets.Options) []option {
	word := func(value *string, option option) option {
		option.get, option.set = func() string { return *value }, func(to string) { *value = to }
		return option
	}
	pick := func(label, about string, value *string, choices ...string) option {
		return word(value, option{
			label: label, about: about, unset: "auto", choices: choices, numbered: true, typed: true,
		})
	}
	yes := func(label, about, unset string, value *bool) option {
		return option{
			label: label, about: about, unset: unset, choices: []string{"yes"},
			get: func() string { return map[bool]string{true: "yes"}[*value] },
			set: func(to string) { *value = to != "" },
		}
	}
	headers := []string{datasets.HeaderAuto: "", datasets.HeaderPresent: "yes", datasets.HeaderAbsent: "no"}
	var formats []string
	for _, format := range datasets.Formats() {
		formats = append(formats, format.ID)
	}
	return []option{
		pick("source", "The column of one end of each link, by name or number.", &o.Source),
		pick("target", "The column of the other end, by name or number.", &o.Target),
		pick("weight", "The column of weights, which count once weights are on in Settings.", &o.Weight, "none"),
		{
			label: "header", about: "Whether the first row names the columns.", unset: "auto", choices: headers[1:],
			get: func() string { return headers[o.Header] },
			set: func(to string) { o.Header = datasets.Header(slices.Index(headers, to)) },
		},
		pick("sheet", "A workbook's sheet, by name or number.", &o.Sheet),
		yes("two-mode", "Whether the two ends are different kinds, such as people and events.", "auto", &o.TwoMode),
		word(&o.Format, option{label: "input format", about: "The kind of file.", unset: "auto", choices: formats}),
		word(&o.Encoding, option{
			label: "encoding", about: "The code page of the text; others can be typed.", unset: "auto", typed: true,
			choices: []string{
				"utf-8", "windows-1252", "windows-1251", "windows-1250", "shift_jis", "gbk", "big5", "euc-kr",
			},
		}),
		word(&o.NodeTable, option{
			label: "nodes", about: "The path of a table that gives the nodes' names.", unset: "none", typed: true,
		}),
		yes("keep conjectural", "Whether the conjectural links of a clx export are read as links.", "no",
			&o.KeepConjectural),
	}
}

// step goes to the next or the previous value. Choices alone go round; numbers have no last.
func (o option) step(by int) {
	values := append([]string{""}, o.choices...)
	at := max(slices.Index(values, o.get()), 0)
	if !o.numbered {
		o.set(values[(at+by+len(values))%len(values)])
		return
	}
	if number, err := strconv.Atoi(o.get()); err == nil && number > 0 {
		at = len(o.choices) + number
	}
	at = max(at+by, 0)
	if at < len(values) {
		o.set(values[at])
	} else {
		o.set(strconv.Itoa(at - len(o.choices)))
	}
}
