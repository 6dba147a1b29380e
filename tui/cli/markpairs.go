package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
)

// markPairs makes the marks that a file lists, in its order.
func (inv *invocation) markPairs(ctx context.Context, path, file string) error {
	s, err := inv.studyToMark(ctx, path)
	if err != nil {
		return err
	}
	names, err := namesToMark(s)
	if err != nil {
		return err
	}
	table, err := datasets.ReadPairTable(ctx, file, names, s.Source.Options(ctx))
	if err != nil {
		return fmt.Errorf("--pairs: %w", err)
	}
	if table.LeftOut > 0 {
		faults := slices.DeleteFunc(table.Notes, func(note string) bool { return strings.HasSuffix(note, "are used.") })
		return fmt.Errorf("no mark was saved, as not every row names two nodes. %s", strings.Join(faults, " "))
	}
	words, notes := table.Column("mark", "column 3"), table.Column("note", "notes", "column 4")
	kinds, directions := table.Column("kind"), table.Column("directed")
	if words == nil {
		return fmt.Errorf("--pairs: %q has no column named mark; give it the columns source,target,mark,note", file)
	}
	var requests []markRequest
	var rows []int
	for row, pair := range table.Pairs {
		cell := func(column []string) string {
			if column == nil {
				return ""
			}
			return unguarded(strings.TrimSpace(column[row]))
		}
		word := strings.ToLower(cell(words))
		request := markRequest{
			source: names.NodeName(pair.A), target: names.NodeName(pair.B), kind: cell(kinds),
			onlyNote: word == "", oneWay: strings.EqualFold(cell(directions), "true"),
		}
		if note := cell(notes); note != "" {
			request.note = &note
		} else if word == "" { // a row of a ranking that has not been checked yet
			continue
		}
		if err := choice(&request.word, "mark", markWords).Set(cmp.Or(word, string(casefile.Open))); err != nil {
			return fmt.Errorf("no mark was saved: %w", table.Fault(row, err))
		}
		requests, rows = append(requests, request), append(rows, row)
	}
	err = inv.saveMarks(ctx, s, requests, func(i int, err error) error {
		return fmt.Errorf("no mark was saved: %w", table.Fault(rows[i], err))
	})
	if err == nil {
		said := "Saved " + english.Plural(len(requests), "mark", "")
		if blank := len(table.Pairs) - len(requests); blank > 0 {
			said += ", and passed over " + english.Plural(blank, "row", "") + " without one"
		}
		inv.status.note(append([]string{said + "."}, table.Notes...)...)
	}
	return err
}

// namesToMark is a network without links, whose nodes are all the names that a file of marks may use: those of
// the data, and those of earlier marks, which may since have left the data or been merged.
func namesToMark(s *study.Study) (*engine.Network, error) {
	spec := engine.Spec{Name: s.Original.Name(), MatchName: func(name string) (int32, bool) {
		node, found := s.Original.FindNode(name)
		return int32(node), found
	}}
	for node := range s.Original.NumNodes() {
		spec.Nodes = append(spec.Nodes, s.Original.NodeName(node))
	}
	former := map[string]bool{}
	for _, mark := range s.Marks {
		for _, name := range []string{mark.Source, mark.Target} {
			if node, found := s.Original.FindNode(name); !former[name] && (!found || spec.Nodes[node] != name) {
				spec.Nodes, former[name] = append(spec.Nodes, name), true
			}
		}
	}
	return engine.NewNetwork(spec)
}

// unguarded drops the apostrophe that clx writes before a cell which a spreadsheet would calculate.
func unguarded(cell string) string {
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && strings.IndexAny(rest, "=+-@＝＋－＠") == 0 {
		return rest
	}
	return cell
}
