package report

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
)

// Catalogue reports the built-in networks, the generators, the methods and the file formats.
func Catalogue() Report {
	c := catalogueRecord{
		Networks: mapped(datasets.BuiltIns(), func(b datasets.BuiltIn) builtInRecord {
			return builtInRecord{b.Name, b.Description, b.Credit, b.Nodes, b.Links}
		}),
		Generators: mapped(datasets.Generators(), func(g datasets.Generator) generatorRecord {
			return generatorRecord(g)
		}),
		Methods: mapped(engine.AllMethods(), func(m engine.Method) methodRecord {
			return methodRecord{m.ID, m.Name, m.UseWhen, m.InPaper, m.Needs}
		}),
		Formats: mapped(datasets.Formats(), func(f datasets.Format) formatRecord {
			return formatRecord{f.ID, f.Description, distinct(f.Extensions), f.Writable}
		}),
	}
	return Report{blocks: c.blocks, rows: listed(c.rows), json: document(func() catalogueRecord { return c })}
}

type builtInRecord struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Credit      string `json:"credit"`
	Nodes       int    `json:"nodes"`
	Links       int    `json:"links"`
}

type generatorRecord struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Example     string `json:"example"`
}

type methodRecord struct {
	Method  string `json:"method"`
	Name    string `json:"name"`
	UseWhen string `json:"use_when"`
	InPaper bool   `json:"in_paper"`
	Needs   string `json:"needs,omitempty"`
}

type formatRecord struct {
	Format      string   `json:"format"`
	Description string   `json:"description"`
	Extensions  []string `json:"extensions"`
	Writable    bool     `json:"writable"`
}

type catalogueRecord struct {
	Networks   []builtInRecord   `json:"networks"`
	Generators []generatorRecord `json:"generators"`
	Methods    []methodRecord    `json:"methods"`
	Formats    []formatRecord    `json:"formats"`
}

func fullStop(sentence string) string { return strings.TrimSuffix(sentence, ".") + "." }

func (c catalogueRecord) blocks() (blocks []block) {
	part := func(heading string, rows [][]string) {
		blocks = append(blocks, titled(heading, table{align: "lw", rows: rows, headless: true}))
	}
	var networks [][]string
	for _, n := range c.Networks {
		networks = append(networks,
			[]string{
				n.Name,
				fmt.Sprintf("%s %s, %s.", fullStop(n.Description), english.Plural(n.Nodes, "node", ""),
					english.Plural(n.Links, "link", "")),
			},
			[]string{"", "From " + fullStop(n.Credit)})
	}
	part("Built-in networks", networks)
	part("Generators, with their defaults", mapped(c.Generators, func(g generatorRecord) []string {
		return []string{g.Example, g.Description}
	}))
	part("Methods (* the paper's five)", mapped(c.Methods, func(m methodRecord) []string {
		if m.InPaper {
			m.Method += " *"
		}
		if m.Needs != "" {
			m.Name += " (needs " + m.Needs + ")"
		}
		return []string{m.Method, m.Name + ": use it when " + fullStop(m.UseWhen)}
	}))
	part("File formats (* clx export writes these too)", mapped(c.Formats, func(f formatRecord) []string {
		if f.Writable {
			f.Format += " *"
		}
		if len(f.Extensions) > 0 {
			f.Description += " (" + strings.Join(f.Extensions, " ") + ")"
		}
		return []string{f.Format, f.Description}
	}))
	return blocks
}

func (c catalogueRecord) rows() [][]string {
	rows := [][]string{{"kind", "name", "description"}}
	for _, n := range c.Networks {
		rows = append(rows, []string{"network", n.Name, n.Description})
	}
	for _, g := range c.Generators {
		rows = append(rows, []string{"generator", g.Name, g.Description})
	}
	for _, m := range c.Methods {
		rows = append(rows, []string{"method", m.Method, m.Name})
	}
	for _, f := range c.Formats {
		rows = append(rows, []string{"format", f.Format, f.Description})
	}
	return rows
}
