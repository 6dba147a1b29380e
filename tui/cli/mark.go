package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// noMark, in place of a mark, takes one off.
const noMark = "none"

var markWords = func() (words []string) {
	for _, status := range casefile.Statuses {
		words = append(words, string(status))
	}
	return append(words, noMark)
}()

func (inv *invocation) markCommand() *cobra.Command {
	var note, pairs, kind string
	cmd := &cobra.Command{
		Use:   "mark CASE A B MARK",
		Short: "Record in a case what you found out about a pair",
		Long: `Record what you found out about a pair. MARK is confirmed, dismissed or open, or
none to take a mark off. A confirmed pair counts as a link, a dismissed one
leaves the rankings, and an open one stays ranked with its note.

MARK same makes B part of A, with its links, records and marks; distinct says
that the two are not one, and takes them off the list of aliases.

A CASE is a NAME.clx file, which clx export starts.`,
		Example: `  clx mark work.clx Ann Di confirmed
  clx mark work.clx Ann Ed open --note 'ask the bank'
  clx mark work.clx --pairs checked.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("pairs") {
				return takes("CASE", "A", "B", "MARK")(cmd, args)
			}
			if len(args) > 1 || cmd.Flags().Changed("note") || kind != "" {
				return misuse("--pairs takes the names, the marks, the kinds and the notes from its file; give " +
					"only the case")
			}
			return takes("CASE")(cmd, args)
		},
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			switch len(args) {
			case 0:
				return completeCase(cmd, args, typed)
			case 1, 2:
				return inv.completeNode(cmd, args, typed)
			}
			return oneOf(markWords...)(cmd, args, typed)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return inv.markPairs(cmd.Context(), args[0], pairs)
			}
			var word string
			if err := choice(&word, "mark", markWords).Set(args[3]); err != nil {
				return usageError{err}
			}
			if args[1] == args[2] {
				return misuse(fmt.Sprintf("a pair needs two different nodes, not %q twice", args[1]))
			}
			request := markRequest{source: args[1], target: args[2], word: word, kind: kind}
			if cmd.Flags().Changed("note") {
				request.note = &note
			}
			return inv.mark(cmd.Context(), args[0], request)
		},
	}
	cmd.Flags().StringVar(&note, "note", "", "a `TEXT` to keep with the pair; without it an earlier note stays")
	cmd.Flags().Var(once(&kind, "KIND"), "kind", "the kind of link that the mark is on (default the case's, if it "+
		"has one)")
	cmd.Flags().Var(once(&pairs, "FILE"), "pairs", "many marks, in the columns source,target,mark,note")
	inv.registerData(cmd)
	return cmd
}

type markRequest struct {
	source, target, word string
	kind                 string  // of the link, if the mark is on one kind
	note                 *string // nil keeps the note that the pair has
	onlyNote             bool    // a pair that has a mark keeps its status
	oneWay               bool    // the mark is on source → target even if the case has no direction
}

func (inv *invocation) mark(ctx context.Context, path string, request markRequest) error {
	s, err := inv.studyToMark(ctx, path)
	if err != nil {
		return err
	}
	return inv.saveMarks(ctx, s, []markRequest{request}, func(_ int, err error) error { return err })
}

func (inv *invocation) studyToMark(ctx context.Context, path string) (*study.Study, error) {
	r, err := inv.caseRecipe(path, study.CaseMethods|study.CasePairs)
	if err != nil {
		return nil, err
	}
	return r.Resolve(ctx)
}

// saveMarks makes all the marks or none. Place says which of the requests an error is about.
func (inv *invocation) saveMarks(
	ctx context.Context, s *study.Study, requests []markRequest, place func(request int, err error) error,
) error {
	m := marker{Study: s, proposers: sync.OnceValue(func() map[engine.Triple][]string { return proposers(ctx, s) })}
	makeAll := func(marks []casefile.Mark) ([]casefile.Mark, error) {
		m.book, m.notes = casefile.NewBook(s.Original, marks), nil
		for i, request := range requests {
			if err := m.make(request); err != nil {
				return nil, place(i, err)
			}
		}
		return m.book.Marks(), ctx.Err()
	}
	// A rehearsal does the ranking, which may be slow, before other programs are made to wait.
	if _, err := makeAll(s.Marks); err != nil {
		return err
	}
	saved, err := casefile.Update(ctx, s.Source.Case, func(c *casefile.Case) (err error) {
		if c.Version == 0 {
			return fmt.Errorf("the case %q has gone", s.Source.Case)
		}
		if s.Source.MovedTo != "" {
			c.Data = s.Opened.Data
		}
		c.Track(ctx, s.Opened.Files()...)
		c.Marks, err = makeAll(c.Marks)
		return err
	})
	if err == nil {
		inv.status.note(append(m.notes, saved.Warning)...)
	}
	return err
}

// A marker makes marks on a study's network.
type marker struct {
	*study.Study
	book      *casefile.Book
	proposers func() map[engine.Triple][]string
	notes     []string
}

func (m *marker) make(request markRequest) error {
	mark := casefile.Mark{Ends: casefile.Ends{
		Source: request.source, Target: request.target, Kind: request.kind,
		Directed: m.Options.Directed || request.oneWay,
	}}
	if asked := m.Analysis.Kinds(); mark.Kind == "" && len(asked) == 1 {
		// A mark that was made on the pair as a whole is still the one that is meant, unless the kind has its own.
		ofKind := mark
		ofKind.Kind = m.Original.KindName(asked[0])
		_, onKind := m.book.Find(ofKind)
		if _, onPair := m.book.Find(mark); onKind || !onPair {
			mark = ofKind
		}
	} else if kind, err := m.Original.Kind(mark.Kind); mark.Kind != "" && err == nil {
		mark.Kind = m.Original.KindName(kind)
	}
	if request.word == noMark {
		return m.takeOff(mark)
	}
	mark = mark.As(casefile.Status(request.word))
	// A pair that has a mark needs no nodes, so that the mark can be changed after they have left the data.
	earlier, marked := m.book.Find(mark)
	if !marked {
		if err := m.place(&mark); err != nil {
			return err
		}
	} else if request.onlyNote {
		mark.Status = earlier.Status
	}
	if (mark.WasLink || earlier.WasLink) && mark.Status == casefile.Dismissed {
		m.notes = append(m.notes, mark.PairName()+" is a link in the data, and stays one.")
	}
	note := request.note
	if note != nil && *note == text.Clean(earlier.Note) { // the same note, as a table spells its line ends
		note = nil
	} else if note != nil {
		note = new(strings.ToValidUTF8(*note, "\uFFFD"))
	}
	m.book.Set(mark, note)
	return nil
}

// takeOff removes one mark where a pair has two: a same before the mark on its link, and that before a distinct.
func (m *marker) takeOff(mark casefile.Mark) error {
	alias := mark.As(casefile.SameNode)
	if found, _ := m.book.Find(alias); found.Status == casefile.SameNode {
		mark = alias
	}
	spelt := alias
	spelt.Ends = alias.SpeltAs(m.Original)
	if m.book.TakeOff(mark) || m.book.TakeOff(alias) || m.book.TakeOff(spelt) {
		return nil
	}
	if _, err := m.find(mark.Ends); err != nil {
		return err
	}
	return fmt.Errorf("%s has no mark to take off", mark.PairName())
}

func (m *marker) find(ends casefile.Ends) (engine.Pair, error) {
	a, errA := m.FindNode(ends.Source)
	b, errB := m.FindNode(ends.Target)
	if errA == nil && errB == nil && a == b {
		errA = fmt.Errorf("%q and %q are one node, %q", ends.Source, ends.Target, m.Original.NodeName(a))
	}
	return engine.Pair{A: a, B: b}, errors.Join(errA, errB)
}

// place gives a new mark the network's names for its nodes, and what is known of the pair now.
func (m *marker) place(mark *casefile.Mark) error {
	network := m.Original
	pair, err := m.find(mark.Ends)
	if err == nil && mark.Kind != "" {
		if _, err = network.Kind(mark.Kind); err != nil {
			_, listing := network.ChooseKinds(mark.Kind) // which names the kinds that there are
			err = cmp.Or(listing, err)
		}
	}
	if err != nil {
		return err
	}
	mark.Ends = mark.SpeltAs(network)
	switch _, fate := mark.In(network); {
	case mark.Status == casefile.SameNode && network.TwoMode() && fate != casefile.SameSide:
		return fmt.Errorf("%q and %q are on different sides of a two-mode network, so they cannot be one node",
			mark.Source, mark.Target)
	case mark.Status.OfIdentity():
		return nil
	case fate == casefile.SameSide:
		return fmt.Errorf("%q and %q are on one side of a two-mode network, so they cannot be linked",
			mark.Source, mark.Target)
	}
	mark.WasLink, mark.ProposedBy = mark.LinkedIn(network, pair), m.proposers()[mark.TripleIn(network, pair)]
	return nil
}

// proposers lists, for each pair near the head of a list, the case's methods that have it there. One that
// cannot rank this network proposed nothing, which must not stand in the way of a mark.
func proposers(ctx context.Context, s *study.Study) map[engine.Triple][]string {
	ids := map[engine.Triple][]string{}
	for _, id := range s.Methods.IDs {
		ranking, err := s.Analysis.Rank(ctx, id, engine.Scope{}, casefile.ProposalDepth)
		if err != nil {
			continue
		}
		for _, row := range ranking.Rows {
			pair := row.Triple()
			ids[pair] = append(ids[pair], id)
			if back := (engine.Pair{A: pair.B, B: pair.A}).OfKind(pair.Kind); !ranking.Directed {
				ids[back] = append(ids[back], id)
			}
		}
	}
	return ids
}
