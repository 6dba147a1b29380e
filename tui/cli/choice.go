package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
)

// choiceFlags are those about the pairs that are no part of a recipe's filter.
type choiceFlags struct {
	study.ListForm
	noFilter bool
	ownPairs bool // a flag has replaced a case's filter, if only by --linked=false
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
	c := &inv.asked.Filter
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[[]string]{target: &c.Nodes, kind: "NAME", parse: func(name string) ([]string, error) {
			if name == "" {
				return nil, errors.New("the node's name is empty")
			}
			return append(c.Nodes, name), nil
		}}, "node", "only the pairs of this node; may be repeated")
		f.Var(once(&c.From, "SET"), "from", "only pairs that start in @FILE or ATTRIBUTE=VALUE")
		f.Var(once(&c.To, "SET"), "to", "only pairs that end in this set")
	})
	completeFlag(cmd, "node", inv.completeNode)
}

// registerLists adds those of a command that lists pairs.
func (inv *invocation) registerLists(cmd *cobra.Command) {
	inv.registerSets(cmd)
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.BoolVar(&inv.choice.Each, "each", false, "the best -k pairs of every node, or of each in --from")
		f.Var(once(&inv.choice.Pairs, "FILE"), "pairs", "score exactly these pairs, linked or not")
		f.BoolVar(&inv.choice.noFilter, "no-filter", false, "leave out the filter that a case was saved with")
	})
}

func (inv *invocation) registerShow(cmd *cobra.Command) {
	c := &inv.asked.Filter
	addGroup(cmd, choosingGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[[]string]{target: &c.Show, kind: "A,B", parse: func(typed string) ([]string, error) {
			names := c.Show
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
func (c *choiceFlags) check(filter casefile.Filter) error {
	if filter.From != "" && len(filter.Nodes) > 0 {
		return misuse("--node and --from both say where the pairs start; give one, or use --to for the set")
	}
	if filter.Doubtful && c.Each {
		return misuse("--doubtful cannot go with --each; for one node's doubtful links, use --node")
	}
	others := []struct {
		flag  string
		given bool
	}{
		{"--from", filter.From != ""}, {"--to", filter.To != ""}, {"--node", len(filter.Nodes) > 0},
		{"--each", c.Each}, {"--doubtful", filter.Doubtful}, {"--linked", filter.Linked},
	}
	for _, other := range others {
		if c.Pairs != "" && other.given {
			return misuse(other.flag + " cannot go with --pairs, which scores exactly the pairs in its file; " +
				"leave one out")
		}
	}
	return nil
}

// leaves gives those of some parts of a case that these flags do not replace.
func (c *choiceFlags) leaves(parts study.Parts) study.Parts {
	switch {
	case c.noFilter:
		return parts &^ (study.CasePairs | study.CaseShow)
	case c.ownPairs || c.ListForm != study.ListForm{}:
		return parts &^ study.CasePairs
	}
	return parts
}
