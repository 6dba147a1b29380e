package rank

import (
	"errors"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// Notes start with those of the table that has the cursor.
func (v *View) Notes() []string {
	s := v.host.Study()
	var notes []string
	for _, id := range append([]string{v.active()}, v.host.Methods().Toggled()...) {
		if l := v.listings[id]; l != nil && l.Refusal != nil {
			notes = append(notes, text.Sentence(l.Refusal))
		} else if l != nil {
			notes = append(append(notes, l.Ranking.WhyEmpty), l.Ranking.Notes...)
		}
	}
	if v.fused() {
		notes = slices.Insert(notes, 0, "The consensus fuses each method's first "+english.Plural(v.depth, "pair", "")+
			" by reciprocal rank; a pair's spread is its worst rank over its best.")
	}
	offers := []string{
		study.DoubtNote(v.scope, v.host.Methods().Toggled(), "the Methods pane switches it on"),
		s.DirectionNote(), s.WeightsNote(),
		s.AttributesNote(v.host.Methods().Toggled(), "the Settings pane switches them on"),
	}
	if s.Rereadable { // what goes unused of the user's own file matters more than a method's caveats
		return text.Distinct(slices.Concat(offers, notes))
	}
	return text.Distinct(slices.Concat(notes, offers))
}

// rankings are the toggled methods' present lists, without those that refused.
func (v *View) rankings() ([]*engine.Ranking, error) {
	var rankings []*engine.Ranking
	for _, id := range v.host.Methods().Toggled() {
		switch l := v.listings[id]; {
		case !l.Answers(v.question(), 0):
			return nil, app.ErrUnfinished
		case l.Refusal == nil:
			rankings = append(rankings, l.Ranking)
		}
	}
	if len(rankings) == 0 {
		return nil, errors.New("every method that is on has refused this network")
	}
	return rankings, nil
}

// mappedPairs is how many of a table's best pairs a map or a saved network shows.
const mappedPairs = 10

// Outputs are the tables, and the network or its map with the best pairs marked.
func (v *View) Outputs() []app.Output {
	rankings, err := v.rankings()
	question := v.host.Study().Question(v.scope)
	table := app.Table("rankings", func() report.Report { return question.Rankings(rankings) }, err)
	if v.fused() {
		table = app.Table("consensus", func() report.Report {
			return question.Consensus(rankings, 0)
		}, err)
	}
	table.OfLeads = !v.scope.Linked
	return append([]app.Output{table}, v.markedNetworks(rankings, err)...)
}

func (v *View) markedNetworks(rankings []*engine.Ranking, unavailable error) []app.Output {
	if v.scope.Linked {
		unavailable = errors.New("these tables rank existing links, so none is conjectural; e switches back")
	}
	whose := ""
	if v.scope.OneNode {
		whose = text.FileWord(v.host.Study().Name(v.scope.Node)) + "-"
	}
	var heads []*engine.Ranking
	for _, r := range rankings {
		head := *r
		head.Rows = r.Rows[:min(len(r.Rows), mappedPairs)]
		heads = append(heads, &head)
	}
	marked := func(what, suffix string, conjectures []*engine.Ranking) app.Output {
		return app.Output{What: what, Suffix: whose + suffix, Conjectures: conjectures, Unavailable: unavailable}
	}
	best, id := "top "+text.Count(mappedPairs), v.active()
	maps := []app.Output{marked("a map, with each method's "+best, "map.svg", heads)}
	// One method's links make a clearer picture for a report than those of all.
	at := slices.IndexFunc(heads, func(r *engine.Ranking) bool { return r.Method == id })
	if at >= 0 && len(heads) > 1 {
		maps = slices.Insert(maps, 0, marked("a map, with "+id+"'s "+best, id+"-map.svg", heads[at:at+1]))
	}
	maps[0].Preferred = v.enlarged == showMap && !v.scope.Linked
	network := marked("the network, with each method's "+best+" marked", "conjectures.gexf", heads)
	return append([]app.Output{network}, maps...)
}
