package report

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// A Step is a link, walked from A to B, with the records that stand behind it.
type Step struct {
	engine.Pair
	Records []engine.Record // in the input's order
}

// StepsOf finds the records of some links in one pass. If they are directed, only those from A to B count.
func StepsOf(net *engine.Network, links []engine.Pair, directed bool) []Step {
	steps := make([]Step, len(links))
	for i, records := range net.RecordsOfLinks(links) {
		steps[i] = Step{links[i], slices.DeleteFunc(slices.Clone(records), func(r engine.Record) bool {
			return directed && !r.BothWays && r.From != links[i].A
		})}
	}
	return steps
}

// OfKind keeps the records of one kind, or all of them for [engine.NoKind].
func (s Step) OfKind(kind int) Step {
	if kind != engine.NoKind {
		s.Records = slices.DeleteFunc(slices.Clone(s.Records), func(r engine.Record) bool { return r.Kind != kind })
	}
	return s
}

// Cite is [Summarise] with the places of the first few records.
func Cite(net *engine.Network, records []engine.Record) string {
	const mostPlaces = 3
	places := placesOf(net, records[:min(len(records), mostPlaces)], ", ")
	if places != "" && len(records) > mostPlaces {
		places += ", …"
	}
	return text.Joined(" · ", Summarise(net, records), places)
}

func placesOf(net *engine.Network, records []engine.Record, between string) string {
	return text.Joined(between, mapped(records, func(r engine.Record) string { return Place(net.Origin(r)) })...)
}

// Summarise says what some records are: "3 records · call ×2, meeting · 2024-01-05 to 2024-03-01 · weight 12".
// What the network lacks is left out.
func Summarise(net *engine.Network, records []engine.Record) string {
	records = slices.DeleteFunc(slices.Clone(records), net.Added)
	if len(records) == 0 {
		return "no record: you confirmed or added this link"
	}
	kinds, weight, first, last := map[int]int{}, 0.0, math.Inf(1), math.Inf(-1)
	for _, r := range records {
		kinds[r.Kind]++
		weight += r.Weight
		if !math.IsNaN(r.Time) {
			first, last = min(first, r.Time), max(last, r.Time)
		}
	}
	var dates, total string
	if first <= last {
		dates = strings.Join(slices.Compact([]string{net.FormatTime(first), net.FormatTime(last)}), " to ")
	}
	if net.Columns().Weight != "" || weight != float64(len(records)) {
		total = "weight " + amount(weight)
	}
	return text.Joined(" · ", english.Plural(len(records), "record", ""), kindsInWords(net, kinds), dates, total)
}

func amount(x float64) string {
	if math.Abs(x) < 1 || math.Abs(x) >= 1e15 {
		return strconv.FormatFloat(x, 'g', 4, 64)
	}
	return humanize.Commaf(math.Round(x*100) / 100)
}

// kindsInWords names the commonest of some kinds, which are counted by their numbers.
func kindsInWords(net *engine.Network, counts map[int]int) string {
	const mostNamed = 4
	delete(counts, engine.NoKind)
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b int) int { return cmp.Or(counts[b]-counts[a], a-b) })
	names := mapped(kinds[:min(len(kinds), mostNamed)], func(kind int) string {
		if len(kinds) == 1 || counts[kind] == 1 {
			return net.KindName(kind)
		}
		return net.KindName(kind) + " ×" + text.Count(int64(counts[kind]))
	})
	if len(kinds) > mostNamed {
		names = append(names, english.Plural(len(kinds)-mostNamed, "more kind", ""))
	}
	return strings.Join(names, ", ")
}

// Place is where a record was read, as in "calls.csv:12". It is empty for one that comes from no file.
func Place(origin engine.Origin) string {
	if origin.Line == 0 {
		return origin.File
	}
	return text.Joined(":", origin.File, strconv.Itoa(origin.Line))
}

// A Row is a record, ready to be listed.
type Row struct {
	Place  string
	Link   string // its two ends, in the order of the file
	Fields string
}

// RowOf leads a record back to its row, which may read the disk.
func RowOf(net *engine.Network, r engine.Record) Row {
	origin := net.Origin(r)
	fields := mapped(origin.Fields, func(f engine.Field) string { return f.Name + ": " + f.Value })
	if net.Added(r) {
		fields = []string{"confirmed or added by you"}
	}
	link := net.NodeName(r.From) + text.Joint(!r.BothWays) + net.NodeName(r.To)
	return Row{Place(origin), link, strings.Join(fields, " · ")}
}

// rowRecord is a record as JSON has it. What it lacks is null.
type rowRecord struct {
	Source string      `json:"source"`
	Target string      `json:"target"`
	Kind   *string     `json:"kind"`
	File   *string     `json:"file"`
	Line   number      `json:"line"`
	Fields fieldRecord `json:"fields"`
}

// rowRecords leaves out the links that the user added, which have no row.
func rowRecords(net *engine.Network, steps ...Step) []rowRecord {
	records := []rowRecord{}
	for _, step := range steps {
		for _, r := range step.Records {
			if origin := net.Origin(r); !net.Added(r) {
				records = append(records, rowRecord{
					net.NodeName(r.From), net.NodeName(r.To), orNull(net.KindName(r.Kind)), orNull(origin.File),
					ordinal(origin.Line), origin.Fields,
				})
			}
		}
	}
	return records
}

func orNull(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

// fieldRecord is a JSON object whose members keep the order of the file's columns.
type fieldRecord []engine.Field

func (fields fieldRecord) MarshalJSON() ([]byte, error) {
	b, seen := []byte{'{'}, map[string]int{}
	for i, f := range fields {
		if i > 0 {
			b = append(b, ',')
		}
		if seen[f.Name]++; seen[f.Name] > 1 { // a reader would keep only one of two columns with one name
			f.Name += " (" + strconv.Itoa(seen[f.Name]) + ")"
		}
		b = appendString(append(appendString(b, f.Name), ':'), f.Value)
	}
	return append(b, '}'), nil
}
