package dialog

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

const mostValues = 200

// NewSetPicker asks for a set of nodes, as ATTRIBUTE=VALUE or @FILE. It completes both, and says how
// many nodes each choice matches. Every node is picked as the empty set.
func NewSetPicker(
	shell app.Shell,
	title string,
	network *engine.Network,
	present string,
	picked func(string),
) *Chooser {
	p := setPicker{network, picked}
	return &Chooser{
		shell: shell, title: title, nothing: "Type ATTRIBUTE=VALUE, or @ and a file of names.", ofNetwork: true,
		field: widget.NewField(present), search: p.search,
	}
}

type setPicker struct {
	network *engine.Network
	picked  func(set string)
}

func (p setPicker) choice(label, set string, nodes int) choice {
	return choice{text.Clean(label), english.Plural(nodes, "node", ""), set, func() { p.picked(set) }}
}

func (p setPicker) search(ctx context.Context, typed string) ([]choice, error) {
	typed = strings.TrimSpace(typed)
	if path, isFile := strings.CutPrefix(typed, "@"); isFile {
		return p.files(ctx, path)
	}
	if !strings.ContainsAny(typed, "=<>~") {
		return p.attributes(typed), nil
	}
	var choices []choice
	set, _, err := datasets.ReadSet(ctx, typed, p.network, datasets.Options{})
	if err == nil && !strings.HasSuffix(typed, "=") && !strings.HasSuffix(typed, "|") {
		choices = append(choices, p.choice(typed, typed, set.Len()))
	}
	choices = append(choices, p.values(ctx, typed)...)
	if len(choices) > 0 {
		return choices, nil
	}
	return nil, err
}

func (p setPicker) attributes(typed string) (choices []choice) {
	if typed == "" {
		choices = append(choices, p.choice("every node", "", p.network.NumNodes()))
	}
	for _, a := range p.network.NodeAttributes() {
		if holds(a.Name, typed) {
			choices = append(choices, choice{text.Clean(a.Name) + "=…", a.Kind.String(), a.Name + "=", nil})
		}
	}
	if typed == "" {
		choices = append(choices, choice{"@…", "a file with one name a line", "@", nil})
	}
	return choices
}

func holds(whole, part string) bool {
	return strings.Contains(strings.ToLower(whole), strings.ToLower(part))
}

// values completes the last value typed, the commonest first.
func (p setPicker) values(ctx context.Context, typed string) (choices []choice) {
	name, _, found := strings.Cut(typed, "=")
	attribute, err := p.network.NodeAttribute(strings.TrimSpace(name))
	if !found || err != nil {
		return nil
	}
	cut := strings.LastIndexAny(typed, "=|") + 1
	head, part := typed[:cut], strings.TrimSpace(typed[cut:])
	counts := map[string]int{}
	for node := range p.network.NumNodes() {
		tags := strings.FieldsFunc(attribute.Value(node), func(r rune) bool { return r == ';' || r == '|' })
		for _, tag := range tags {
			if tag = strings.TrimSpace(tag); tag != "" && tag != part && holds(tag, part) {
				counts[tag]++
			}
		}
	}
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	for _, value := range values[:min(len(values), mostValues)] {
		nodes := counts[value]
		if strings.HasSuffix(head, "|") { // the earlier values match nodes too
			set, _, err := datasets.ReadSet(ctx, head+value, p.network, datasets.Options{})
			if err != nil {
				continue
			}
			nodes = set.Len()
		}
		choices = append(choices, p.choice(head+value, head+value, nodes))
	}
	return choices
}

// files counts the names only in the file whose whole path was typed, as reading them all would be slow.
func (p setPicker) files(ctx context.Context, typed string) ([]choice, error) {
	choices, err := listFiles(ctx, typed, func(path string) { p.picked("@" + path) })
	for i, c := range choices {
		choices[i].completion = "@" + c.completion
		path := study.ExpandHome(c.completion)
		if c.pick != nil && !study.IsPlainFile(path) { // a pipe or a device could block for ever
			choices[i].pick, choices[i].detail = nil, "not a file"
		} else if c.pick != nil && c.completion == typed {
			set, _, err := datasets.ReadSet(ctx, "@"+path, p.network, datasets.Options{})
			if err != nil {
				return nil, err
			}
			choices[i].detail = english.Plural(set.Len(), "node", "")
		}
	}
	return choices, err
}
