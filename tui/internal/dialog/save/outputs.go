package save

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
)

// Network offers the network itself, with its edits.
func Network(s *study.Study) app.Output {
	what := "the network"
	if n := len(s.Edits); n > 0 {
		what += ", with " + english.Plural(n, "edit", "")
	}
	return app.Output{What: what, Suffix: "network.graphml"}
}

// suggestedName is the network's name and the output's suffix.
func suggestedName(s *study.Study, output app.Output) string {
	return s.FileStem() + "-" + output.Suffix
}

// extensionsOf lists the extensions that an output can be saved under.
func extensionsOf(output app.Output) string {
	if output.Gather != nil {
		return ".html"
	}
	if output.Curves {
		return ".csv, .json, .txt or .html to read, or .svg for the curves"
	}
	if output.Report != nil {
		return ".csv, .json, or .txt or .html to read"
	}
	var extensions []string
	for _, format := range datasets.Formats() {
		if format.Writable {
			extensions = append(extensions, format.Extensions[0])
		}
	}
	return strings.Join(append(extensions, ".svg"), " ")
}

// A job is one output on its way to a file. It is all that the task which saves it reads.
type job struct {
	output app.Output
	study  *study.Study
	path   string
	inputs []string // never written over
	ascii  bool
}

// format is that of a report.
func (j job) format() string {
	if j.output.Curves && strings.EqualFold(filepath.Ext(j.path), "."+report.SVG) {
		return report.SVG
	}
	return report.FormatFor(j.path)
}

// check finds what is wrong without touching the disk.
func (j job) check() error {
	switch {
	case j.output.Unavailable != nil:
		return j.output.Unavailable
	case j.path == "":
		return errors.New("type a name for the file")
	case j.output.Fill != nil || j.format() == report.SVG:
		return nil
	case j.output.Gather != nil && report.FormatFor(j.path) != report.HTML:
		return errors.New("the report is a web page, so its name must end in .html")
	case j.output.Report != nil && report.PromisesAnotherFormat(j.path):
		return fmt.Errorf("clx cannot write this as %s; use %s", filepath.Ext(j.path), extensionsOf(j.output))
	case j.output.Report != nil || j.output.Gather != nil:
		return nil
	}
	_, err := report.NetworkFormatFor(j.path)
	return err
}

// write gives notes on what the format could not hold.
func (j job) write(ctx context.Context) (notes []string, err error) {
	var r report.Report
	switch {
	case j.output.Fill != nil:
		return nil, j.output.Fill(ctx, j.path, j.inputs)
	case j.output.Gather != nil:
		if r, err = j.output.Gather(ctx, j.path); err != nil {
			return nil, err
		}
	case j.output.Report != nil:
		r = j.output.Report()
	default:
		export := datasets.Export{
			Network: j.study.Network, Conjectures: report.Conjectures(j.study.Network, j.output.Conjectures),
			Marks: j.study.ExportedMarks(), Directed: j.study.Options.Directed,
		}
		return report.SaveExport(ctx, j.path, j.inputs, report.Export{Export: export, Show: j.study.Show})
	}
	r.Style.ASCII = j.ascii
	return nil, datasets.SaveFile(ctx, j.path, j.inputs, func(w io.Writer) error {
		return r.Write(w, j.format())
	})
}

// keepsEdits reports that the file holds the edited network, which a table or a picture does not.
func (j job) keepsEdits() bool {
	format, err := report.NetworkFormatFor(j.path)
	return err == nil && j.output.Report == nil && j.output.Fill == nil && format != report.SVG
}

// inspectTarget finds what would be refused anyway, so that nobody is first asked to overwrite it.
// A pipe or a device could block for ever, or be this very terminal.
func (j job) inspectTarget() (exists bool, err error) {
	path, inputs := j.path, j.inputs
	target, statErr := os.Stat(path)
	exists = statErr == nil
	switch {
	case j.output.Fill != nil:
	case exists && !target.Mode().IsRegular():
		err = errors.New("that is a folder or a device; type the name of a file")
	case casefile.Exists(path):
		err = errors.New("that file is a case, which would lose its marks; choose another name")
	case exists && slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	}):
		err = errors.New("that file is an input, and inputs are never overwritten; choose another name")
	}
	return exists, err
}
