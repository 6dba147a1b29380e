package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/picture"
)

// SVG is the format of a map, which stands beside the writable ones of [datasets.Formats].
const SVG = "svg"

// NetworkFormats lists the formats that [WriteExport] takes.
func NetworkFormats() (ids []string) {
	for _, format := range datasets.Formats() {
		if format.Writable {
			ids = append(ids, format.ID)
		}
	}
	return append(ids, SVG)
}

// NetworkFormatFor picks a network's format by a path's extension.
func NetworkFormatFor(path string) (string, error) {
	if strings.EqualFold(filepath.Ext(path), "."+SVG) {
		return SVG, nil
	}
	format, err := datasets.OutputFormat(path)
	if err != nil {
		return "", fmt.Errorf("%w, or .svg for a map", err)
	}
	return format, nil
}

// Conjectures lists the rows of the rankings, one method after another, each with its source first.
func Conjectures(net *engine.Network, rankings []*engine.Ranking) (conjectures []datasets.Conjecture) {
	for _, ranking := range rankings {
		for i, rank := range ranks(ranking) {
			row := ranking.Rows[i]
			conjectures = append(conjectures, datasets.Conjecture{
				Pair:        row.Oriented(),
				Method:      ranking.Method,
				Rank:        rank,
				Score:       row.Score,
				Shortlisted: ranking.Shortlisted,
				Kind:        net.KindName(row.Kind()),
			})
		}
	}
	return conjectures
}

// An Export is a network with what is written or drawn beside it.
type Export struct {
	datasets.Export
	Show []engine.Attribute // the first colours a map
}

// SaveExport writes to a file, completely or not at all, in the format that the path's extension
// stands for. It refuses to overwrite any of the inputs.
func SaveExport(ctx context.Context, path string, inputs []string, export Export) (notes []string, err error) {
	format, err := NetworkFormatFor(path)
	if err != nil {
		return nil, err
	}
	err = datasets.SaveFile(ctx, path, inputs, func(w io.Writer) (err error) {
		notes, err = WriteExport(ctx, w, format, export)
		return err
	})
	return notes, err
}

// WriteExport writes in one of the [NetworkFormats]. The notes name what the format could not hold.
func WriteExport(ctx context.Context, w io.Writer, format string, export Export) (notes []string, err error) {
	if format != SVG {
		return export.Write(w, format)
	}
	return nil, writeMap(ctx, w, export)
}

func writeMap(ctx context.Context, w io.Writer, export Export) error {
	net, conjectures := export.Network, export.Conjectures
	// A large network's map has room for only so many pairs: first each method's best, and then the marks.
	const conjecturesBeforeMarks = 50
	byRank := slices.Clone(conjectures)
	slices.SortStableFunc(byRank, func(a, b datasets.Conjecture) int { return cmp.Compare(a.Rank, b.Rank) })
	focus := mapped(byRank, func(c datasets.Conjecture) engine.Pair { return c.Pair })
	marked := mapped(export.Marks, func(m datasets.Mark) engine.Pair { return m.Pair })
	layout, err := picture.NewLayout(ctx, net, slices.Insert(focus, min(len(focus), conjecturesBeforeMarks), marked...))
	if err != nil {
		return err
	}
	overlay := picture.Overlay{Marks: export.Marks}
	if len(export.Show) > 0 {
		overlay.Colouring = picture.NewColouring(net, export.Show[0])
	}
	return layout.WithArrows(export.Directed).With(overlay).WriteSVG(w, conjectures)
}

// WeightsNote says that a network's weights are being ignored, or that it has none to use. It is
// empty when there is nothing to say.
func WeightsNote(net *engine.Network, weighted bool) string {
	switch {
	case net.HasWeights() && !weighted:
		return "The network has weights, which are ignored; add --weighted to use them."
	case !net.HasWeights() && weighted:
		return "The network has no weights, so --weighted changes nothing."
	}
	return ""
}
