package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/report"
)

// choiceFlags say which pairs a command is about, and what it shows of their nodes.
type choiceFlags struct {
	from, to string
	nodes    []string
	each     bool
	pairs    string
	show     []string
	// lists is set for the commands that list pairs, where a lone --node means its pairs at either end.
	lists bool
}

// once is a flag that takes one text that is not empty.
func once(target *string, kind string) *parsed[string] {
	return &parsed[string]{target: target, kind: kind, parse: func(typed string) (string, error) {
		switch {
		case typed == "":
			return "", errors.New("it is empty")
		case *target != "":
			return "", fmt.Errorf("it was given twice, first as %q; give it once", *target)
		}
		return typed, nil
	}}
}

// registerSets adds the flags that narrow any command to some nodes' pairs.
func (inv *invocation) registerSets(cmd *cobra.Command) {
	c := &inv.choice
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[[]string]{target: &c.nodes, kind: "NAME", parse: func(name string) ([]string, error) {
			if name == "" {
				return nil, errors.New("the node's name is empty")
			}
			return append(c.nodes, name), nil
		}}, "node", "only the pairs of this node; may be repeated")
		f.Var(once(&c.from, "SET"), "from", "only pairs that start in @FILE or ATTRIBUTE=VALUE")
		f.Var(once(&c.to, "SET"), "to", "only pairs that end in this set")
	})
	completeFlag(cmd, "node", inv.completeNode)
}

// registerLists adds those of a command that lists pairs.
func (inv *invocation) registerLists(cmd *cobra.Command) {
	inv.registerSets(cmd)
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.BoolVar(&inv.choice.each, "each", false, "the best -k pairs of every node, or of each in --from")
		f.Var(once(&inv.choice.pairs, "FILE"), "pairs", "score exactly these pairs, linked or not")
	})
}

func (inv *invocation) registerShow(cmd *cobra.Command) {
	c := &inv.choice
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[[]string]{target: &c.show, kind: "A,B", parse: func(typed string) ([]string, error) {
			names := c.show
			for name := range strings.SplitSeq(typed, ",") {
				if name = strings.TrimSpace(name); name == "" {
					return nil, errors.New("an attribute's name is empty")
				}
				if !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
			return names, nil
		}}, "show", "add these attributes of both ends")
	})
}

// check refuses the flags that cannot go together.
func (c *choiceFlags) check() error {
	if c.from != "" && len(c.nodes) > 0 {
		return misuse("--node and --from both say where the pairs start; give one, or use --to for the set")
	}
	others := []struct {
		flag  string
		given bool
	}{{"--from", c.from != ""}, {"--to", c.to != ""}, {"--node", len(c.nodes) > 0}, {"--each", c.each}}
	for _, other := range others {
		if c.pairs != "" && other.given {
			return besidePairs(other.flag)
		}
	}
	return nil
}

func besidePairs(flag string) error {
	return misuse(flag + " cannot go with --pairs, which scores exactly the pairs in its file; leave one out")
}

// given reports whether any flag chooses pairs.
func (c *choiceFlags) given() bool {
	return c.from != "" || c.to != "" || len(c.nodes) > 0 || c.each || c.pairs != ""
}

// oneNode reports whether the question is about a single node's pairs, at either end.
func (c *choiceFlags) oneNode() bool { return c.lists && len(c.nodes) == 1 && c.to == "" && !c.each }

// files lists what the flags will read.
func (c *choiceFlags) files() []string {
	files := []string{c.pairs}
	for _, set := range []string{c.from, c.to} {
		if path, isFile := strings.CutPrefix(set, "@"); isFile {
			files = append(files, path)
		}
	}
	return files
}

// scoringOptions are the engine's options for a network, with the sets that the flags name in it.
// It says what of the network they leave unused.
func (inv *invocation) scoringOptions(ctx context.Context, net *engine.Network) (engine.Options, error) {
	inv.status.note(report.WeightsNote(net, inv.scoring.Weighted), inv.directionNote(net), inv.attributesNote(net))
	return inv.optionsWithSets(ctx, net)
}

func (inv *invocation) optionsWithSets(ctx context.Context, net *engine.Network) (engine.Options, error) {
	options, c := inv.scoring.Options, &inv.choice
	err := net.CheckAttributes(options.Attributes)
	if err != nil {
		return options, fmt.Errorf("--attributes: %w", err)
	}
	if len(c.nodes) > 0 && !c.oneNode() {
		options.From, err = inv.namedNodes(net)
	} else {
		options.From, err = inv.readSet(ctx, net, "--from", c.from)
	}
	if err == nil {
		options.To, err = inv.readSet(ctx, net, "--to", c.to)
	}
	return options, err
}

func (inv *invocation) directionNote(net *engine.Network) string {
	return report.DirectionNote(net, inv.columns[net], inv.scoring.Directed, "--directed")
}

func (inv *invocation) readSet(ctx context.Context, net *engine.Network, flag, set string) (*engine.NodeSet, error) {
	if set == "" {
		return nil, nil
	}
	nodes, notes, err := datasets.ReadSet(ctx, set, net, inv.loadOptions())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	inv.status.note(notes...)
	return nodes, nil
}

// namedNodes makes a set of the --node flags. A name that is not in the network is only reported, unless all are such.
func (inv *invocation) namedNodes(net *engine.Network) (*engine.NodeSet, error) {
	var nodes []int
	var unknown []error
	for _, name := range inv.choice.nodes {
		node, err := findNode(net, name)
		if err != nil {
			unknown = append(unknown, err)
		} else {
			nodes = append(nodes, node)
		}
	}
	if len(nodes) == 0 {
		return nil, errors.Join(unknown...)
	}
	for _, err := range unknown {
		inv.status.note("Left out a --node: " + err.Error())
	}
	return net.NewNodeSet(nodes)
}

// question describes the choice for a report.
func (inv *invocation) question(net *engine.Network) (q report.Question, err error) {
	const mostNamed = 3
	c := &inv.choice
	q = report.Question{Network: net, From: c.from, To: c.to, Given: c.pairs != ""}
	switch {
	case c.oneNode():
		q.Scope.OneNode = true
		if q.Scope.Node, err = findNode(net, c.nodes[0]); err != nil {
			return q, err
		}
	case len(c.nodes) > mostNamed:
		q.From = english.Plural(len(c.nodes), "node", "")
	case len(c.nodes) > 0:
		q.From = strings.Join(c.nodes, ", ")
	}
	for _, name := range c.show {
		attribute, err := datasets.NodeAttribute(net, name)
		if err != nil {
			return q, fmt.Errorf("--show: %w", err)
		}
		attribute.Name = name // the fields are named as the user wrote it
		q.Show = append(q.Show, attribute)
	}
	return q, nil
}
