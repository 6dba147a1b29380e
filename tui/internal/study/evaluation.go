package study

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"clx/datasets"
	"clx/engine"
)

// TestFiles are what an evaluation may read beside the network.
type TestFiles struct {
	Truth, Known *Source
	Scores       []string // paths
}

// ReadTestFiles adds the files to a plan, and says how they were read.
func (s *Study) ReadTestFiles(
	ctx context.Context, files TestFiles, plan *engine.EvaluationPlan,
) (notes []string, err error) {
	read := func(source *Source) (network *engine.Network) {
		if source == nil || err != nil {
			return nil
		}
		if network, err = source.Network(ctx, s.Options.Directed); err == nil {
			for _, note := range network.Notes() {
				notes = append(notes, network.Name()+": "+note)
			}
		}
		return network
	}
	plan.Truth, plan.Known = read(files.Truth), read(files.Known)
	if err != nil {
		return nil, err
	}
	for _, path := range files.Scores {
		given, readNotes, err := s.readScores(ctx, path)
		if err != nil {
			return nil, err
		}
		given.Name = scoresName(path, plan.Scores)
		plan.Scores, notes = append(plan.Scores, given), append(notes, readNotes...)
	}
	return notes, nil
}

func (s *Study) readScores(ctx context.Context, path string) (given engine.GivenScores, notes []string, err error) {
	table, err := datasets.ReadPairTable(ctx, path, s.Network, s.Source.Options(ctx))
	if err != nil {
		return given, nil, err
	}
	if given.Kinds, err = s.takeKinds(&table); err != nil {
		return given, nil, err
	}
	column := "score"
	switch {
	case table.Column(column) != nil:
	case len(table.Columns) == 1:
		column = table.Columns[0].Name
	default:
		return given, nil, fmt.Errorf("%s needs the columns source, target and score", path)
	}
	methods := table.Column("method") // as clx rank writes
	if other := slices.IndexFunc(methods, func(m string) bool { return m != methods[0] }); other >= 0 {
		return given, nil, table.Fault(other, errors.New("a second method's scores begin; give each its own file"))
	}
	given.Pairs = table.Pairs
	given.Scores, err = table.Numbers(column)
	return given, table.Notes, err
}

// scoresName is the shortest form of a file's name that no method has, nor any earlier scores.
func scoresName(path string, earlier []engine.GivenScores) string {
	if path == "-" {
		return "scores"
	}
	base := filepath.Base(path)
	stem := base
	for _, extensions := range []string{".gz .bz2 .xz .zst .zip", filepath.Ext(base), ".csv .tsv .txt"} {
		if extension := filepath.Ext(stem); slices.Contains(strings.Fields(extensions), extension) {
			stem = strings.TrimSuffix(stem, extension)
		}
	}
	for _, name := range []string{stem, base, path} {
		_, notMethod := engine.FindMethod(name)
		taken := slices.ContainsFunc(earlier, func(g engine.GivenScores) bool { return g.Name == name })
		if name != "" && notMethod != nil && !taken {
			return name
		}
	}
	return "./" + path
}

// SaveSplits writes each run's N.seen.csv and N.hidden.csv into a folder, but never over one of the inputs.
func (s *Study) SaveSplits(ctx context.Context, e *engine.Evaluator, folder string, inputs []string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("cannot save the splits: %w", err)
	}
	for run := range e.Runs() {
		progress := engine.Progress{Phase: "saving the splits", Done: int64(run), Total: int64(e.Runs())}
		engine.ReportProgress(ctx, progress)
		seen, hidden, err := e.Split(ctx, run)
		if err != nil {
			return err
		}
		stem := filepath.Join(folder, strconv.Itoa(run+1))
		err = datasets.SaveFile(ctx, stem+".seen.csv", inputs, func(w io.Writer) error {
			_, err := datasets.Export{Network: seen, Directed: s.Options.Directed}.Write(w, "csv")
			return err
		})
		if err != nil {
			return err
		}
		err = datasets.SaveFile(ctx, stem+".hidden.csv", inputs, func(w io.Writer) error {
			return writeHidden(w, seen, hidden)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func writeHidden(w io.Writer, network *engine.Network, hidden []engine.Row) error {
	rows := [][]string{{"source", "target"}}
	for _, link := range hidden {
		ends := link.Oriented()
		row := []string{network.NodeName(ends.A), network.NodeName(ends.B)}
		if link.Kind() != engine.NoKind {
			rows[0], row = []string{"source", "target", "kind"}, append(row, network.KindName(link.Kind()))
		}
		rows = append(rows, row)
	}
	return datasets.WriteCSV(w, slices.Values(rows))
}
