package datasets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/listed"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/when"
	"clx/datasets/internal/where"
	"clx/engine"
)

// ReadSet finds the nodes that a SET stands for. That is @FILE, with one name a line, or a condition on an
// attribute in the form of [Options.Where], such as type=drug or age>=65. A list of tags meets it if one
// tag does. The notes report the names that are not in the network. An empty set is an error.
// Of the options, only those for opening a file count.
func ReadSet(ctx context.Context, set string, net *engine.Network, opts Options) (*engine.NodeSet, []string, error) {
	var nodes []int
	var notes []string
	var err error
	if path, isFile := strings.CutPrefix(set, "@"); isFile {
		nodes, notes, err = readNodeList(ctx, path, net, opts)
	} else {
		nodes, notes, err = nodesWhere(set, net, opts)
	}
	if err != nil {
		return nil, nil, err
	}
	chosen, err := net.NewNodeSet(nodes)
	return chosen, notes, err
}

// ReadPairs reads a table with the names of two nodes in each row, in the columns headed source and target or
// else the first two that hold names. Each pair has its ends in the order written. The notes report the
// names that are not in the network, whose pairs are left out. A file without any pair is an error.
//
// Deprecated: Use [ReadPairTable].
func ReadPairs(ctx context.Context, path string, net *engine.Network, opts Options) ([]engine.Pair, []string, error) {
	t, err := readPairs(ctx, path, net, opts, true)
	return t.Pairs, t.Notes, err
}

type (
	// PairTable is a file of pairs: the Pairs, their Lines, the other Columns, the number of rows LeftOut, and
	// Notes. Column gives a column's values by its name, Numbers reads them, and Fault places an error at a pair.
	PairTable = listed.PairTable
	// PairColumn is the Name of a column and its Values, one for each pair.
	PairColumn = listed.PairColumn
)

// ReadPairTable is [ReadPairs] with the file's other columns.
func ReadPairTable(ctx context.Context, path string, net *engine.Network, opts Options) (PairTable, error) {
	return readPairs(ctx, path, net, opts, false)
}

func readPairs(ctx context.Context, path string, net *engine.Network, opts Options, pairsOnly bool) (PairTable, error) {
	memory := engine.Options{Memory: opts.Memory}.MemoryLimit()
	return readList(ctx, path, opts, func(in *source.Input, shown string) (PairTable, error) {
		return listed.Pairs(in, net, listed.PairOptions{File: shown, Memory: memory, PairsOnly: pairsOnly})
	})
}

// nodeList is a file of names.
type nodeList struct {
	nodes []int
	notes []string
}

func readNodeList(ctx context.Context, path string, net *engine.Network, opts Options) ([]int, []string, error) {
	list, err := readList(ctx, path, opts, func(in *source.Input, shown string) (l nodeList, err error) {
		if in.Text == nil {
			return l, errors.New("it is not text; save the names one on each line, and name that file")
		}
		l.nodes, l.notes, err = listed.Nodes(in.Text, shown, net)
		return l, err
	})
	return list.nodes, list.notes, err
}

func readList[T any](
	ctx context.Context, path string, opts Options, read func(in *source.Input, shown string) (T, error),
) (list T, err error) {
	shown := path
	switch path {
	case "":
		return list, errors.New("the file's name is empty")
	case "-":
		shown = "standard input"
	}
	list, err = inBackground(ctx, nil, func(source.Progress) (none T, err error) {
		in, err := source.Open(ctx, path, source.Options{Stdin: opts.Stdin, Encoding: opts.Encoding})
		if err != nil {
			return none, err
		}
		defer in.Close()
		return read(in, shown)
	})
	return list, source.InFile(shown, opts.Reword(err))
}

func nodesWhere(set string, net *engine.Network, opts Options) (nodes []int, notes []string, err error) {
	if !strings.ContainsAny(set, "=<>~") {
		return nil, nil, notASet(set, net)
	}
	conditions, err := where.ParseAll([]string{set}, when.Order(opts.DateOrder))
	if err != nil {
		return nil, nil, err
	}
	condition := &conditions[0]
	attribute, err := NodeAttribute(net, condition.Column)
	if err != nil {
		return nil, nil, err
	}
	nodes, err = nodesMeeting(condition, net, attribute)
	if err != nil {
		return nil, nil, opts.Reword(err)
	}
	if len(nodes) == 0 {
		return nil, nil, fmt.Errorf("no node has %s; %s", phrase.Quote(set), setAdvice(set, net, attribute))
	}
	if sentence := condition.Uncompared("node"); sentence != "" {
		notes = []string{sentence}
	}
	return nodes, notes, nil
}

func nodesMeeting(condition *where.Condition, net *engine.Network, attribute engine.Attribute) ([]int, error) {
	condition.Learn(func(yield func([]byte) bool) {
		for node := range net.NumNodes() {
			if !yield([]byte(attribute.Value(node))) {
				return
			}
		}
	}, false)
	var nodes []int
	for node := range net.NumNodes() {
		holds, err := condition.HoldsForTags(attribute.Value(node))
		if err != nil {
			return nil, err
		}
		if holds {
			nodes = append(nodes, node)
		}
	}
	return nodes, nil
}

// setAdvice helps with a condition that no node meets. Nobody types a whole description, so it offers to
// look within those.
func setAdvice(set string, net *engine.Network, attribute engine.Attribute) string {
	within := strings.Replace(set, "=", "~", 1)
	condition, err := where.Parse(within)
	if err == nil && attribute.Kind == engine.TextAttribute {
		nodes, _ := nodesMeeting(&condition, net, attribute) // a fault only costs the offer
		if len(nodes) > 0 {
			return fmt.Sprintf("%s finds that text within the values of %s",
				phrase.Quote(within), english.Plural(len(nodes), "node", ""))
		}
	}
	return commonValues(net, attribute)
}

// NodeAttribute is [engine.Network.NodeAttribute] with an error that says what there is to choose from.
func NodeAttribute(net *engine.Network, name string) (engine.Attribute, error) {
	attribute, err := net.NodeAttribute(name)
	if unknown, ok := errors.AsType[*engine.UnknownNameError](err); !ok || unknown.Suggestion != "" {
		return attribute, err
	}
	isNamed := func(a engine.Attribute) bool { return strings.EqualFold(a.Name, name) }
	if slices.ContainsFunc(net.LinkAttributes(), isNamed) {
		return attribute, fmt.Errorf("%w for the nodes; it describes the links", err)
	}
	var names []string
	for _, a := range net.NodeAttributes() {
		names = append(names, a.Name)
	}
	if len(names) == 0 {
		return attribute, fmt.Errorf("%w: the nodes of %s have none, which a table of nodes would add", err, net.Name())
	}
	return attribute, fmt.Errorf("%w; the nodes have %s", err, phrase.Quoted(names))
}

func notASet(set string, net *engine.Network) error {
	advice := "write @FILE for a file of names, or ATTRIBUTE=VALUE"
	if _, isNode := net.FindNode(set); isNode {
		advice = "it is one node, and a set is @FILE or ATTRIBUTE=VALUE"
	} else if isFile(set) {
		advice = "for the names in that file, write @" + set
	}
	return fmt.Errorf("%s is not a set of nodes; %s", phrase.Quote(set), advice)
}

func commonValues(net *engine.Network, attribute engine.Attribute) string {
	counts := map[string]int{}
	for node := range net.NumNodes() {
		counts[attribute.Value(node)]++
	}
	delete(counts, "")
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	return "its values are " + phrase.Quoted(values)
}
