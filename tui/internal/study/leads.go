package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/version"
)

// MostLeads bounds the unmarked leads of a report, each of which takes a page or more.
const MostLeads = 1000

// A LeadsRequest says which pairs a report adds to the marked ones.
type LeadsRequest struct {
	Methods []string
	Scope   engine.Scope
	Form    ListForm
	Top     int // 0 means all
}

// Dossier gathers the report on the marked pairs and the best leads. It has no command yet.
func (s *Study) Dossier(ctx context.Context, asked LeadsRequest) (d report.Dossier, err error) {
	asked.Scope.Linked, asked.Scope.Doubtful = false, false // a case may have been left on the links, which are no leads
	lister, err := s.Lister(ctx, asked.Scope, asked.Form)
	if err != nil {
		return d, err
	}
	build, _ := debug.ReadBuildInfo()
	d = report.Dossier{
		Subject: lister.Subject, Original: s.Original, Directed: s.Options.Directed, Reading: s.howRead(),
		Conditions: s.Source.Load.Where, Without: s.Source.Load.Without,
		Changes: s.changesToData(), Settings: readopt.CommandLine(s.settingArgs()), Caveats: lister.Notes,
		Records: (&casefile.Case{Marks: s.Marks}).Records(), Date: casefile.Today(), Version: version.Describe(build),
	}
	d.Files, d.Case = s.checksums(ctx, asked.Form.Pairs)
	rankings, err := rankLeads(ctx, lister, asked, &d)
	if err != nil {
		return d, err
	}
	if err := s.chooseLeads(&d, rankings, asked.Top); err != nil {
		return d, err
	}
	if err := s.placeLeads(ctx, d.Leads, rankings); err != nil {
		return d, err
	}
	for i, lead := range d.Leads {
		engine.ReportProgress(ctx, engine.Progress{
			Phase: "finding each lead's records", Done: int64(i), Total: int64(len(d.Leads)),
		})
		if lead.Placed() {
			d.Leads[i].Connection, err = report.Connect(s.Analysis, lead.Pair)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return d, err
		}
	}
	return d, nil
}

// listDepth is how far down each list a report looks, which is as far as a consensus does.
const listDepth = 100

// rankLeads passes over a method that refuses, unless all do.
func rankLeads(ctx context.Context, lister Lister, asked LeadsRequest, d *report.Dossier) ([]*engine.Ranking, error) {
	depth := max(asked.Top, listDepth)
	switch {
	case asked.Form.Pairs != "":
		depth = 0
	case asked.Top == 0 || asked.Top > MostLeads:
		depth = MostLeads + 1
	case asked.Form.Each:
		depth = asked.Top
	}
	var rankings []*engine.Ranking
	var refusal error
	for _, id := range asked.Methods {
		ranking, err := lister.Rank(ctx, id, depth)
		if err != nil {
			refusal, d.Caveats = err, append(d.Caveats, "Left out "+id+". "+text.Sentence(err))
			continue
		}
		rankings, d.Methods = append(rankings, ranking), append(d.Methods, id)
		d.Caveats = append(append(d.Caveats, ranking.Notes...),
			ranking.WhyEmpty, report.ChanceNote(id, ranking.Assumes))
	}
	if len(rankings) == 0 {
		return nil, cmp.Or(ctx.Err(), refusal, errors.New("a report needs a method to rank its leads"))
	}
	return rankings, ctx.Err()
}

// bestRows gives the head of one ranking, or of the consensus of several.
func bestRows(rankings []*engine.Ranking, top int) (rows []engine.Row) {
	all := rankings[0]
	if len(rankings) > 1 {
		all = &engine.Ranking{ByNode: all.ByNode}
		for _, fused := range engine.Consensus(rankings) {
			all.Rows = append(all.Rows, fused.Row)
		}
	}
	for list := range all.Lists() {
		rows = append(rows, list[:min(len(list), cmp.Or(top, len(list)))]...)
	}
	return rows
}

// A link is a pair in a form that is equal for all ways to name it.
type link struct {
	engine.Pair
	kind string
}

func (s *Study) linkOf(lead casefile.Lead) link {
	if !s.Options.Directed {
		lead.Pair = engine.NewPair(lead.Pair.A, lead.Pair.B)
	}
	if s.Options.Kinds == "" { // the rankings are then of pairs alone
		lead.Kind = ""
	}
	return link{lead.Pair, lead.Kind}
}

func (s *Study) leadOf(row engine.Row) casefile.Lead {
	return casefile.Lead{Mark: casefile.Mark{Ends: s.Ends(row.Triple())}, Pair: row.Oriented()}
}

// chooseLeads lists the confirmed pairs, the open ones, the best of the rest, and last the dismissed ones.
func (s *Study) chooseLeads(d *report.Dossier, rankings []*engine.Ranking, top int) error {
	listed := map[link]bool{}
	for _, lead := range s.Leads {
		if lead.Status.OfIdentity() {
			d.Aliases = append(d.Aliases, lead)
			continue
		}
		if lead.Placed() {
			lead.Ends, listed[s.linkOf(lead)] = lead.SpeltAs(s.Original), true
		}
		d.Leads = append(d.Leads, report.Lead{Lead: lead})
	}
	marked := len(d.Leads)
	for _, row := range bestRows(rankings, top) {
		if lead := s.leadOf(row); !listed[s.linkOf(lead)] {
			d.Leads, listed[s.linkOf(lead)] = append(d.Leads, report.Lead{Lead: lead}), true
		}
	}
	if len(d.Leads)-marked > MostLeads {
		return fmt.Errorf("a report holds at most %s leads besides the marked ones; choose fewer with -k",
			text.Count(MostLeads))
	}
	order := []casefile.Status{casefile.Confirmed, casefile.Open, "", casefile.Dismissed}
	slices.SortStableFunc(d.Leads, func(a, b report.Lead) int {
		return slices.Index(order, a.Status) - slices.Index(order, b.Status)
	})
	return nil
}

// placeLeads finds the leads in the present rankings. Those that are in none, as a checked pair never is,
// it finds in the rankings of the data alone.
func (s *Study) placeLeads(ctx context.Context, leads []report.Lead, rankings []*engine.Ranking) error {
	var listed, unlisted []*report.Lead
	present := make([]map[link]engine.Standing, len(rankings))
	for m, ranking := range rankings {
		present[m] = s.standings(ranking)
	}
	for i := range leads {
		lead := &leads[i]
		holds := func(list map[link]engine.Standing) bool { return list[s.linkOf(lead.Lead)].Rank > 0 }
		switch {
		case !lead.Placed() || s.ofUnaskedKind(lead.Lead):
		case slices.ContainsFunc(present, holds):
			listed = append(listed, lead)
		case !lead.LinkedIn(s.Original, lead.Pair):
			unlisted = append(unlisted, lead)
		}
	}
	for _, ranking := range rankings {
		if err := s.addStandings(ctx, s.Analysis, ranking, listed); err != nil {
			return err
		}
	}
	if len(unlisted) == 0 {
		return nil
	}
	return s.placeUnmarked(ctx, unlisted, rankings)
}

// ofUnaskedKind reports that a mark is on a kind of link that the rankings do not score.
func (s *Study) ofUnaskedKind(lead casefile.Lead) bool {
	return s.linkOf(lead).kind != "" &&
		!slices.Contains(s.Analysis.Kinds(), lead.TripleIn(s.Original, lead.Pair).Kind)
}

func (s *Study) placeUnmarked(ctx context.Context, leads []*report.Lead, rankings []*engine.Ranking) (err error) {
	analysis := s.marked.analysis
	if analysis.Network() != s.Original {
		if analysis, err = engine.NewAnalysis(s.Original, s.Options); err != nil {
			return err
		}
	}
	for _, present := range rankings {
		depth := MostLeads
		if present.Shortlisted { // a deeper list would need a longer shortlist
			depth = listDepth
		}
		ranking, err := analysis.Rank(ctx, present.Method, engine.Scope{}, depth)
		if err == nil {
			err = s.addStandings(ctx, analysis, ranking, leads)
		}
		if err != nil {
			return err
		}
	}
	for _, lead := range leads {
		lead.Unmarked = true
	}
	return nil
}

// standings gives the rank of each row within its list. Of a pair that is in two lists, it keeps the better.
// A pair is also found without a kind, as a mark may name it, and then has the rank of its best kind.
func (s *Study) standings(ranking *engine.Ranking) map[link]engine.Standing {
	found := map[link]engine.Standing{}
	for list := range ranking.Lists() {
		for i, row := range list {
			exact, rank := s.linkOf(s.leadOf(row)), int64(i+1)
			for _, key := range []link{exact, {Pair: exact.Pair}} {
				if earlier := found[key].Rank; earlier == 0 || rank < earlier {
					found[key] = engine.Standing{
						Method: ranking.Method, Score: row.Score, Rank: rank, Tied: row.Tied,
						Shortlisted: ranking.Shortlisted,
					}
				}
			}
		}
	}
	return found
}

// addStandings gives each lead its place in a ranking, or else its score and that it lies beyond.
func (s *Study) addStandings(
	ctx context.Context, analysis *engine.Analysis, ranking *engine.Ranking, leads []*report.Lead,
) error {
	found := s.standings(ranking)
	var beyond []engine.Pair
	var kinds []int
	for _, lead := range leads {
		if found[s.linkOf(lead.Lead)].Rank == 0 {
			beyond, kinds = append(beyond, lead.Pair), append(kinds, lead.TripleIn(s.Original, lead.Pair).Kind)
		}
	}
	scores := map[link]engine.Standing{}
	if len(beyond) > 0 {
		scored, err := analysis.RankPairsOfKinds(ctx, ranking.Method, beyond, kinds, 0)
		if err != nil {
			return err
		}
		scores = s.standings(scored)
	}
	for _, lead := range leads {
		standing := found[s.linkOf(lead.Lead)]
		if standing.Rank == 0 {
			standing = engine.Standing{Method: ranking.Method, Score: scores[s.linkOf(lead.Lead)].Score}
			if standing.Score != 0 && ranking.More && !ranking.ByNode {
				standing.Beyond = int64(len(ranking.Rows))
			}
		}
		lead.Standings = append(lead.Standings, standing)
	}
	return nil
}

// changesToData says how the network that is ranked differs from the data.
func (s *Study) changesToData() (sentences []string) {
	if slices.ContainsFunc(s.Marks, func(m casefile.Mark) bool { return m.Status == casefile.Confirmed }) {
		sentences = append(sentences, "A confirmed pair counts as a link.")
	}
	edits, _ := casefile.NetEdits(s.Edits, s.marked.Network)
	for _, edit := range edits {
		what := " was cut"
		if edit.Link {
			what = " was added"
		}
		sentences = append(sentences, edit.PairName()+what+" as a what-if.")
	}
	return sentences
}

// howRead leaves out the notes that only offer another reading.
func (s *Study) howRead() []string {
	return slices.DeleteFunc(slices.Clone(s.Original.Notes()), func(sentence string) bool {
		return slices.ContainsFunc(s.Reading.Notes, func(note datasets.Note) bool {
			return note.Text == sentence && (note.Kind == datasets.NoteOffer || strings.HasPrefix(sentence, "If "))
		})
	})
}
