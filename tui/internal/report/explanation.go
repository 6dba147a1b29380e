package report

import (
	"bufio"
	"bytes"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/picture"
)

// Explanation reports the evidence about a pair.
func Explanation(e Evidence) Report {
	r := Report{notes: e.Caveats(), blocks: e.blocks, rows: listed(e.rows), json: e.writeJSON}
	for _, f := range e.Findings {
		r.asides = append(r.asides, f.Refused)
	}
	return r
}

// Caveats are the notes on the pair and its scores. They leave out the refusals that the findings report.
func (e Evidence) Caveats() []string {
	notes := slices.Clone(e.Notes)
	for _, f := range e.Findings {
		notes = append(notes, f.Notes...)
	}
	return slices.DeleteFunc(distinct(notes), func(note string) bool {
		return slices.ContainsFunc(e.Findings, func(f Finding) bool { return f.Refused == note })
	})
}

func (e Evidence) blocks() []block {
	const drawingHeight = 10
	blocks := []block{prose{e.Headline()}, figure{draw: func(width int, style picture.Style) []string {
		drawing := picture.PairDrawing(e.Network, &e.Explanation, e.Connection.Nodes, width, drawingHeight, style)
		return slices.DeleteFunc(drawing, func(line string) bool { return line == "" })
	}}}
	for _, s := range slices.Concat(e.Connection.sections(), e.sections()) {
		blocks = append(blocks, s)
	}
	return blocks
}

type findingRecord struct {
	Method      string `json:"method"`
	Score       number `json:"score"`
	Rank        number `json:"rank"`
	RankBeyond  number `json:"rank_beyond"`
	Tied        bool   `json:"tied"`
	Shortlisted bool   `json:"shortlisted"`
	Refused     bool   `json:"refused"`
}

type neighbourRecord struct {
	Node string `json:"node"`
	Ad   number `json:"ad"`
	RA   number `json:"ra"`
}

type routeRecord struct {
	Nodes   []string `json:"nodes"`
	Current number   `json:"current"`
}

type walkRecord struct {
	Length int    `json:"length"`
	Score  number `json:"score"`
}

type driverRecord struct {
	Feature string `json:"feature"`
	Effect  number `json:"effect"`
}

type evidenceRecord struct {
	Source       string            `json:"source"`
	Target       string            `json:"target"`
	Linked       bool              `json:"linked"`
	Paths        [][]string        `json:"paths"`
	PathCount    *big.Int          `json:"path_count"`
	Common       []string          `json:"common"`
	Methods      []findingRecord   `json:"methods"`
	SourceDegree int               `json:"source_degree"`
	TargetDegree int               `json:"target_degree"`
	Distance     number            `json:"distance"`
	CommonShares []neighbourRecord `json:"common_shares"`
	Ceiling      number            `json:"ceiling"`
	Routes       []routeRecord     `json:"routes"`
	OtherRoutes  number            `json:"other_routes"`
	Walks        []walkRecord      `json:"walks"`
	LongerWalks  number            `json:"longer_walks"`
	Drivers      []driverRecord    `json:"drivers"`
	Notes        []string          `json:"notes"`
	Directed     bool              `json:"directed,omitempty"`
	LinkedBack   bool              `json:"linked_back,omitempty"`
	NextDrivers  []driverRecord    `json:"next_drivers,omitempty"`
	AlikeShares  []driverRecord    `json:"alike_shares,omitempty"`
	Times        *timesRecord      `json:"times,omitempty"`
	Records      []rowRecord       `json:"records"`
	*kindFields
}

// commonNodes lists the common neighbours in ascending order; of a directed pair, those from A that lead to B.
func commonNodes(net *engine.Network, p engine.Pair, directed bool) []int {
	return slices.DeleteFunc(net.CommonNeighbours(engine.NewPair(p.A, p.B)), func(z int) bool {
		return directed && (!net.LinksTo(p.A, z) || !net.LinksTo(z, p.B))
	})
}

func (e Evidence) driverRecords(method string) []driverRecord {
	var drivers []engine.Driver
	for _, f := range e.Findings {
		if f.Method == method {
			drivers = f.Drivers
		}
	}
	return mapped(drivers, func(d engine.Driver) driverRecord { return driverRecord{d.Feature, number(d.Effect)} })
}

// writeJSON adds to the record the fields that are named after attributes.
func (e Evidence) writeJSON(out *bufio.Writer) error {
	b, err := encode(e.json(), gutter)
	if err != nil {
		return err
	}
	b, values := bytes.TrimSuffix(b, []byte("\n}")), appendShown(nil, e.Show, e.Pair)
	for i, field := range shownFields(e.Show) {
		if field != "source_degree" && field != "target_degree" { // which the record has already
			b = appendString(append(appendString(append(b, ",\n"+gutter...), field), ": "...), values[i])
		}
	}
	_, err = out.Write(append(b, "\n}\n"...))
	return err
}

func (e Evidence) json() evidenceRecord {
	name := e.Network.NodeName
	paths, steps := e.Connection.shortest()
	return evidenceRecord{
		Source: name(e.A), Target: name(e.B), Linked: e.Linked,
		Paths:      mapped(paths.Nodes, func(path []int) []string { return mapped(path, name) }),
		PathCount:  paths.Count,
		Records:    rowRecords(e.Network, steps...),
		Common:     mapped(commonNodes(e.Network, e.Pair, e.Directed), name),
		Directed:   e.Directed,
		LinkedBack: e.LinkedBack,
		Methods: mapped(e.Findings, func(f Finding) findingRecord {
			if f.Refused != "" {
				f.Score = math.NaN()
			}
			return findingRecord{
				f.Method, number(f.Score), ordinal(f.Rank), ordinal(f.Beyond), f.Tied, f.Shortlisted, f.Refused != "",
			}
		}),
		SourceDegree: e.Network.Degree(e.A),
		TargetDegree: e.Network.Degree(e.B),
		Distance:     ordinal(max(e.Distance, 0)),
		CommonShares: mapped(e.Common, func(c engine.CommonNeighbour) neighbourRecord {
			return neighbourRecord{name(c.Node), number(c.Ad), number(c.RA)}
		}),
		Ceiling:     number(e.Ceiling),
		OtherRoutes: number(e.OtherRoutes),
		LongerWalks: number(e.LongerWalks),
		Routes: mapped(e.Routes, func(r engine.Route) routeRecord {
			return routeRecord{mapped(r.Nodes, name), number(r.Current)}
		}),
		Walks: mapped(e.Walks, func(w engine.WalkLength) walkRecord {
			return walkRecord{w.Length, number(w.Score)}
		}),
		Drivers:     e.driverRecords(engine.Blend),
		NextDrivers: e.driverRecords(engine.Next),
		AlikeShares: e.driverRecords(engine.Alike),
		Notes:       e.Caveats(),
		Times:       e.timesRecord(),
		kindFields:  e.kindFields(),
	}
}

func (e Evidence) rows() [][]string {
	e.Connection = Connection{} // CSV has no records, and fetching them may be slow
	record := e.json()
	rows := [][]string{
		{"source", "target", "linked", "common", "method", "score", "rank", "rank_beyond", "tied", "shortlisted",
			"refused"},
	}
	for _, f := range record.Methods {
		rows = append(rows, []string{
			record.Source, record.Target, strconv.FormatBool(record.Linked), strings.Join(record.Common, " | "),
			f.Method, f.Score.String(), f.Rank.String(), f.RankBeyond.String(),
			strconv.FormatBool(f.Tied), strconv.FormatBool(f.Shortlisted), strconv.FormatBool(f.Refused),
		})
	}
	for i := 0; i < len(rows) && record.kindFields != nil; i++ {
		rows[i] = slices.Insert(rows[i], 2, map[bool]string{true: "kind", false: record.Kind}[i == 0])
	}
	rows[0] = append(rows[0], shownFields(e.Show)...)
	for i := 1; i < len(rows); i++ {
		rows[i] = appendShown(rows[i], e.Show, e.Pair)
	}
	return rows
}
