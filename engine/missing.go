package engine

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/loss"
	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// The accounts of [Options.Missing], besides [Random] and the ids of methods.
const (
	MissingRecords   = "records"   // the records are a random sample, so rare contacts have none yet
	MissingStrongest = "strongest" // one of the paper's five methods removed its strongest links
)

// DefaultMissingShare is the default of [Options.MissingShare].
const DefaultMissingShare = scoring.DefaultMissingShare

// removalRules lists the methods of which one removed links, by an account of the loss.
func removalRules(missing string) (rules []method.Info, err error) {
	switch strings.ToLower(missing) {
	case "", Random, MissingRecords:
		return nil, nil
	case MissingStrongest:
		return slices.DeleteFunc(slices.Clone(method.Registry), func(m method.Info) bool { return !m.InPaper }), nil
	}
	rule, err := findMethod(missing)
	if err != nil {
		return nil, fmt.Errorf("%q is not a way of losing links; use %s, %s, %s, or a method's id such as G",
			missing, Random, MissingRecords, MissingStrongest)
	}
	if !rule.Structural {
		return nil, fmt.Errorf("links cannot be taken to have been removed by %s, "+
			"which is not a formula on the links alone; name a method such as G", rule.ID)
	}
	return []method.Info{rule}, nil
}

func (o Options) missesRecords() bool { return strings.EqualFold(o.Missing, MissingRecords) }

// CheckMissing says why the options' account of the loss does not suit the network, if that is so.
func (n *Network) CheckMissing(o Options) error {
	rules, err := removalRules(o.Missing)
	switch {
	case err != nil || (rules == nil && !o.missesRecords()):
		return err
	case o.Kinds != "":
		return fmt.Errorf("links of a kind can only be taken to be missing at random, not as %q", o.Missing)
	case len(rules) == 1 && rules[0].Local && n.TwoMode():
		return fmt.Errorf("%s is zero for every link of a two-mode network, so it cannot have removed the strongest",
			rules[0].ID)
	case rules != nil:
		return nil
	}
	_, err = n.UnseenLinks(o.Directed)
	const refusal = "the links that have no record yet cannot be estimated for this network: %w%s"
	switch {
	case errors.Is(err, loss.ErrAmounts) && n.columns.Weight != "":
		return fmt.Errorf(refusal, err, "; read it without weights to count each row once")
	case errors.Is(err, loss.ErrAmounts) || (err != nil && o.MissingShare == 0):
		return fmt.Errorf(refusal, err, "")
	}
	return nil
}

// amountWords are names of columns whose numbers count no records, however much they look like counts.
var amountWords = regexp.MustCompile(`(?i)amount|price|cost|usd|eur\b|gbp|[$€£]|rating|stars|score|rank|` +
	`minute|second|hour|duration|distance|length|strength`)

// UnseenLinks estimates how many true links have no record yet, if the records are a random sample. It is Chao's
// lower bound, from the links that were seen once and twice. A whole-number weight counts as that many records.
// The error says why there is no estimate.
func (n *Network) UnseenLinks(directed bool) (float64, error) {
	if n.weightFault != nil || amountWords.MatchString(n.columns.Weight) {
		return 0, loss.ErrAmounts
	}
	return n.tally(directed).Unseen()
}

// tally counts each link's records. A link that an edit added has none, and is left out.
func (n *Network) tally(directed bool) loss.Tally {
	if n.thinned != nil {
		return n.thinned
	}
	return func(yield func(graph.Edge) bool) {
		links, added := n.graph.Edges(), graph.PairSet(unordered(n.added))
		if directed {
			links, added = n.asWritten().Edges(), graph.PairSet(n.added)
		} else if n.mutualAsRead > 0 && !n.undirected {
			links = n.bothDirections
		}
		for link := range links {
			if (len(added) == 0 || !added[link.Pair]) && !yield(link) {
				return
			}
		}
	}
}

// bothDirections weighs each link by all its records, where the network itself has the heavier direction.
func (n *Network) bothDirections(yield func(graph.Edge) bool) {
	if n.arcs == nil || len(n.cut)+len(n.cutKinds)+len(n.added)+len(n.addedKinds) > 0 {
		n.addUpRows(yield)
		return
	}
	t := n.arcs // which has each pair's records together, so this needs no memory
	for u := range int32(n.NumNodes()) {
		for i, end := t.start[u], t.start[u+1]; i < end; {
			link := graph.Edge{Pair: graph.Pair{U: u, V: int32(t.keys[i] / 2)}}
			for ; i < end && int32(t.keys[i]/2) == link.V; i++ {
				if t.weights == nil {
					link.Weight++
				} else {
					link.Weight += t.weights[i]
				}
			}
			if !yield(link) {
				return
			}
		}
	}
}

func (n *Network) addUpRows(yield func(graph.Edge) bool) {
	g := n.graph
	position := func(link graph.Pair) int {
		at, _ := slices.BinarySearch(g.Neighbours(link.U), link.V)
		return int(g.Start[link.U]) + at
	}
	sums := make([]float32, len(g.Adj))
	for r := range n.Records() {
		sums[position(graph.NewPair(int32(r.From), int32(r.To)))] += float32(r.Weight)
	}
	for link := range g.Edges() {
		if link.Weight = float64(sums[position(link.Pair)]); !yield(link) {
			return
		}
	}
}

// lossData completes data that has its Arcs and Dismissed.
func (n *Network) lossData(o Options, data scoring.Data) scoring.Loss {
	account := scoring.Loss{Share: o.MissingShare}
	account.Rules, _ = removalRules(o.Missing) // NewAnalysis has checked them
	if n.TwoMode() {
		account.Rules = slices.DeleteFunc(account.Rules, func(rule method.Info) bool { return rule.Local })
	}
	if o.missesRecords() {
		account.Records = iter.Seq[graph.Edge](n.tally(o.Directed))
	}
	if n.checked && o.Kinds == "" {
		account.Refuted, account.Confirmed = data.Dismissed, slices.Clone(n.confirmed)
		if !o.Directed {
			account.Confirmed = sortedOnce(unordered(account.Confirmed))
		}
		account.Confirmed = slices.DeleteFunc(account.Confirmed, func(p graph.Pair) bool {
			return !data.Arcs().Linked(p.U, p.V)
		})
	}
	return account
}

// Assumption says in a few words when a method's scores are true chances, as a clause that begins with "if".
// It is empty for a method whose scores are not chances.
func (a *Analysis) Assumption(methodID string) string {
	info, err := findMethod(methodID)
	switch {
	case err != nil || !info.Chance:
		return ""
	case info.ID == Next:
		return "if the next records are like the last"
	}
	account := a.input.Loss
	share := percent(cmp.Or(account.Share, DefaultMissingShare))
	clause := "if " + share + " of links are missing at random"
	switch {
	case account.Records != nil && account.Share == 0:
		clause = "if the records are a random sample"
	case account.Records != nil:
		clause = "if the records are a sample that misses " + share + " of links"
	case len(account.Rules) == 1:
		clause = "if the strongest " + share + " of links by " + account.Rules[0].ID + " were removed"
	case account.Rules != nil:
		clause = "if the strongest " + share + " of links were removed"
	}
	if checks := a.checks(); checks > 0 {
		clause += ", corrected by " + words.Number(checks) + " " + english.PluralWord(checks, "check", "")
	}
	return clause
}

func (a *Analysis) checks() int { return len(a.input.Loss.Confirmed) + len(a.input.Loss.Refuted) }

func percent(share float64) string {
	return strconv.FormatFloat(math.Round(share*1e4)/100, 'f', -1, 64) + "%"
}

// Outlook is how many real links to expect among some pairs. Four times in five there are from Low to High.
type Outlook struct {
	Expected  float64
	Low, High int
}

// Outlook adds up some rows of Blend's ranking. Its range narrows as more pairs are confirmed or dismissed.
func (a *Analysis) Outlook(rows []Row) (outlook Outlook) {
	chances := make([]float64, len(rows))
	for i, row := range rows {
		chances[i] = row.Score
		outlook.Expected += row.Score
	}
	outlook.Low, outlook.High = loss.Range(chances, a.checks())
	return outlook
}
