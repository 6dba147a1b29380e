package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"clx/engine"
	"clx/tui/internal/text"
)

// Info reports a network's size and shape, and how it was read.
func Info(net *engine.Network, options engine.Options, directionNote string) Report {
	// Each of these counts passes over all links, so they run side by side.
	var counting sync.WaitGroup
	var kinds []engine.Kind
	var estimate float64
	var noEstimate error
	counting.Go(func() { kinds = net.Kinds() })
	counting.Go(func() { estimate, noEstimate = net.UnseenLinks(options.Directed) })
	record := infoRecord{
		Nodes: net.NumNodes(), Links: net.NumLinks(), Components: net.NumComponents(),
		Notes:   distinct(append(slices.Clone(net.Notes()), WeightsNote(net, options.Weighted), directionNote)),
		Network: net.Name(), HasWeights: net.HasWeights(), TwoMode: net.TwoMode(),
		NodeAttributes: mapped(net.NodeAttributes(), func(a engine.Attribute) attributeRecord {
			return attributeRecord{a.Name, a.Kind.String()}
		}),
		LinkAttributes: mapped(net.LinkAttributes(), func(a engine.Attribute) string { return a.Name }),
	}
	columns := net.Columns()
	record.Source, record.Target = columnName(columns.Source), columnName(columns.Target)
	record.Weight, record.Time = columnName(columns.Weight), columnName(columns.Time)
	record.Relation = columnName(columns.Relation)
	if options.Directed {
		record.Links = net.NumDirectedLinks()
	}
	unseen := ""
	if counting.Wait(); noEstimate == nil {
		record.Unseen, record.UnseenAssumes = new(int64(math.Round(estimate))), unseenAssumes
		unseen = strconv.FormatInt(*record.Unseen, 10)
	}
	if first, last := net.Span(); net.HasTimes() {
		record.FirstTime, record.LastTime = net.FormatTime(first), net.FormatTime(last)
	}
	record.Kinds = mapped(kinds, func(kind engine.Kind) kindRecord {
		if options.Directed {
			return kindRecord{kind.Name, kind.DirectedLinks}
		}
		return kindRecord{kind.Name, kind.Links}
	})
	return Report{
		blocks: func() []block { return []block{infoTable(net, record, options.Directed)} },
		json:   document(func() infoRecord { return record }),
		rows: slices.Values([][]string{{
			"nodes", "links", "components", "notes", "network", "has_weights", "two_mode",
			"node_attributes", "link_attributes", "first_time", "last_time",
			"source_column", "target_column", "weight_column", "time_column", "relation_column", "kinds",
			"unseen_links",
		}, {
			strconv.Itoa(record.Nodes), strconv.Itoa(record.Links), strconv.Itoa(record.Components),
			strings.Join(record.Notes, " "),
			record.Network, strconv.FormatBool(record.HasWeights), strconv.FormatBool(record.TwoMode),
			strings.Join(mapped(record.NodeAttributes, func(a attributeRecord) string { return a.Name }), "; "),
			strings.Join(record.LinkAttributes, "; "), record.FirstTime, record.LastTime,
			columns.Source, columns.Target, columns.Weight, columns.Time, columns.Relation,
			strings.Join(mapped(record.Kinds, func(k kindRecord) string { return k.Kind }), "; "), unseen,
		}}),
	}
}

type infoRecord struct {
	Nodes      int      `json:"nodes"`
	Links      int      `json:"links"`
	Components int      `json:"components"`
	Notes      []string `json:"notes"`
	Network    string   `json:"network"`
	HasWeights bool     `json:"has_weights"`
	TwoMode    bool     `json:"two_mode"`

	NodeAttributes []attributeRecord `json:"node_attributes"`
	LinkAttributes []string          `json:"link_attributes"`
	FirstTime      string            `json:"first_time,omitempty"`
	LastTime       string            `json:"last_time,omitempty"`

	Source   *string      `json:"source_column"`
	Target   *string      `json:"target_column"`
	Weight   *string      `json:"weight_column"`
	Time     *string      `json:"time_column"`
	Relation *string      `json:"relation_column"`
	Kinds    []kindRecord `json:"kinds"`

	Unseen        *int64 `json:"unseen_links"`
	UnseenAssumes string `json:"unseen_links_assume,omitempty"`
}

const unseenAssumes = "if the records are a random sample"

// columnName is null in JSON where there is no such column.
func columnName(name string) *string {
	if name == "" {
		return nil
	}
	return &name
}

type kindRecord struct {
	Kind  string `json:"kind"`
	Links int    `json:"links"`
}

// commonestKinds names the kinds with the most links, and counts the rest.
func (r infoRecord) commonestKinds() string {
	const most = 12
	kinds := slices.SortedStableFunc(slices.Values(r.Kinds), func(a, b kindRecord) int { return b.Links - a.Links })
	list := strings.Join(mapped(kinds[:min(most, len(kinds))], func(k kindRecord) string {
		return k.Kind + " (" + text.Count(int64(k.Links)) + ")"
	}), ", ")
	if len(kinds) > most {
		list += " and " + text.Count(int64(len(kinds)-most)) + " more"
	}
	return list
}

type attributeRecord struct {
	Name string `json:"name"`
	Kind string `json:"kind"`
}

// dataRows say what the network knows besides its links, if anything.
func (r infoRecord) dataRows() (rows [][]string) {
	if len(r.Kinds) > 0 {
		rows = append(rows, []string{"kinds", r.commonestKinds()})
	}
	if r.Unseen != nil {
		rows = append(rows, []string{"unseen links", "about " + text.Count(*r.Unseen) + " or more, " + unseenAssumes})
	}
	if r.FirstTime != "" {
		rows = append(rows, []string{"times", r.FirstTime + " to " + r.LastTime})
	}
	if len(r.NodeAttributes) > 0 {
		kinds := mapped(r.NodeAttributes, func(a attributeRecord) string { return a.Name + " (" + a.Kind + ")" })
		rows = append(rows, []string{"node attributes", text.Clean(strings.Join(kinds, ", "))})
	}
	if len(r.LinkAttributes) > 0 {
		rows = append(rows, []string{"link attributes", text.Clean(strings.Join(r.LinkAttributes, ", "))})
	}
	return rows
}

func infoTable(net *engine.Network, record infoRecord, directed bool) table {
	var isolated, secondSide int64
	for node := range net.NumNodes() {
		if net.Degree(node) == 0 {
			isolated++
		}
		if net.TwoMode() && net.OnSecondSide(node) {
			secondSide++
		}
	}
	nodes, links := int64(net.NumNodes()), int64(record.Links)
	nodeCount, pairs := text.Count(nodes), nodes*(nodes-1)/2
	if net.TwoMode() {
		nodeCount += ", on two sides of " + text.Count(nodes-secondSide) + " and " + text.Count(secondSide)
		pairs = (nodes - secondSide) * secondSide
	}
	if directed {
		pairs *= 2
	}
	if isolated > 0 {
		nodeCount += " (" + text.Count(isolated) + " isolated)"
	}
	rows := [][]string{
		{"network", text.Clean(net.Name())}, {"nodes", nodeCount}, {"links", text.Count(links)},
		{"components", text.Count(int64(net.NumComponents()))}, {"unlinked pairs", text.Count(pairs - links)},
	}
	if links > 0 {
		rows = append(rows, []string{"mean degree", text.Score(2 * float64(links) / float64(nodes))},
			[]string{"most linked", hubs(net)})
	}
	rows = append(rows, record.dataRows()...)
	for i, note := range record.Notes {
		rows = append(rows, []string{"", text.Clean(note)})
		if i == 0 {
			rows[len(rows)-1][0] = "notes"
		}
	}
	return table{align: "lw", rows: rows, headless: true}
}

// hubs names the nodes of highest degree, which also shows at a glance whether names were read right.
func hubs(net *engine.Network) string {
	const most = 5
	var top []int
	for node := range net.NumNodes() {
		if len(top) == most && net.Degree(node) <= net.Degree(top[most-1]) {
			continue
		}
		top = append(top, node)
		slices.SortStableFunc(top, func(a, b int) int { return cmp.Compare(net.Degree(b), net.Degree(a)) })
		top = top[:min(len(top), most)]
	}
	return strings.Join(mapped(top, func(node int) string {
		return text.Node(net, node) + " (" + text.Count(int64(net.Degree(node))) + ")"
	}), ", ")
}
