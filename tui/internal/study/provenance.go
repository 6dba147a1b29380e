package study

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
	"clx/tui/internal/report"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/text"
)

// checksums describe the files that the study reads, its data first, and its case. A file that can be read
// only once has no checksum.
func (s *Study) checksums(ctx context.Context, more ...string) (files []casefile.Data, ofCase casefile.Data) {
	var known []casefile.Data
	if s.Opened != nil {
		known = s.Opened.Files()
	}
	describe := func(spec string) casefile.Data {
		if i := slices.IndexFunc(known, casefile.Data{Path: spec}.IsAt); i >= 0 {
			return known[i] // as it was when it was read
		}
		if file, err := casefile.DataOf(ctx, spec); err == nil {
			return file
		}
		if spec == "-" {
			spec = "standard input"
		}
		return casefile.Data{Path: spec}
	}
	for _, spec := range text.Distinct(slices.Concat([]string{s.Source.Spec}, s.Files(), more)) {
		files = append(files, describe(spec))
	}
	if s.Source.Case != "" {
		ofCase = describe(s.Source.Case)
	}
	return files, ofCase
}

// settingArgs spells the settings that are not the default as flags.
func (r Recipe) settingArgs() (args []string) {
	for _, option := range scoreopt.All {
		switch value := option.Get(r.Options); {
		case value == "":
		case option.Kind == scoreopt.Switch:
			args = append(args, "--"+option.Flag)
		default:
			args = append(args, "--"+option.Flag, value)
		}
	}
	return args
}

// ReportCommand is a command that writes the report to a file of the given name, wherever the request came
// from. It spells out what a case holds too, as flags given beside the case are not saved in it.
func (s *Study) ReportCommand(asked LeadsRequest, output string) string {
	args := []string{"clx", "export", cmp.Or(s.Source.Case, s.Source.Spec)}
	flag := func(name string, values ...string) {
		for _, value := range values {
			if value != "" {
				args = append(args, name, value)
			}
		}
	}
	flag("--data", s.Source.MovedTo)
	for _, option := range readopt.All {
		for _, value := range option.Get(&s.Source.Load) {
			args = append(args, readopt.Args(datasets.Setting{Option: option.ID, Value: value})...)
		}
	}
	args = append(args, s.settingArgs()...)
	if s.Opened != nil {
		args = append(args, s.switchedOff()...)
	}
	unfiltered := len(args)
	if asked.Scope.OneNode && s.Filter.From == "" {
		flag("--node", s.Network.NodeName(asked.Scope.Node))
	} else if !s.Scope.OneNode {
		flag("--node", s.Filter.Nodes...)
	}
	flag("--from", s.Filter.From)
	flag("--to", s.Filter.To)
	if s.Opened != nil && len(args) == unfiltered && s.Opened.Stored.Filter.Narrows() && asked.Form.Pairs == "" {
		args = append(args, "--no-filter")
	}
	flag("--show", strings.Join(s.Filter.Show, ","))
	flag("--pairs", asked.Form.Pairs)
	if asked.Form.Each {
		args = append(args, "--each")
	}
	flag("-m", strings.Join(asked.Methods, ","))
	flag("-k", strconv.Itoa(asked.Top))
	if report.FormatFor(output) != report.HTML {
		output = "leads.html"
	}
	return readopt.CommandLine(append(args, "-o", filepath.Base(output)))
}

// switchedOff spells the switches that the case has on and the study has not.
func (s *Study) switchedOff() (args []string) {
	for _, option := range scoreopt.All {
		_, stored := s.Opened.Stored.Settings[option.Field()]
		if stored && option.Kind == scoreopt.Switch && option.Get(s.Options) == "" {
			args = append(args, "--"+option.Flag+"=false")
		}
	}
	return args
}
