package table

import (
	"fmt"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/reading"
)

// A doubt is a reason to think that a reading gives the wrong network, although its ends are right.
type doubt struct {
	text          string
	likely, other []note.Setting
}

// checkResult asks, once every row has been read, if the network that guessed columns gave makes no sense.
func (p *plan) checkResult(d *draft.Draft, opts Options, rows *sampler) error {
	if !p.guessedEnds {
		return nil
	}
	if p.partlySampled {
		whole, err := rows.sampleAll(p)
		if err != nil {
			return err
		}
		p.sample = whole
		if readings, sure := whole.Choose(noColumn, noColumn); sure && !whole.Resembles(readings[0], p.Reading) {
			return p.askEnds(d, []reading.Reading{readings[0], p.Reading}, opts)
		}
	}
	number := func(node int32) float64 { value, _ := strconv.ParseFloat(d.ID(node), 64); return value }
	doubts := p.doubts(d, reading.Links{Arcs: d.Arcs(), Nodes: d.NumNodes(), Number: number})
	if doubts == nil {
		return nil
	}
	return ask(d, doubts[0].text, max(p.Source, p.Target, p.weight), likelyAnswer(doubts),
		slices.Concat(doubts[0].other, likelyAnswer(doubts[1:])))
}

func likelyAnswer(doubts []doubt) (settings []note.Setting) {
	for _, doubt := range doubts {
		settings = append(settings, doubt.likely...)
	}
	return settings
}

func (p *plan) doubts(d *draft.Draft, links reading.Links) (doubts []doubt) {
	if !d.TwoMode && p.names.Named(TwoModeColumn) == noColumn && p.sample.AreNumberedApart(p.Reading, links) {
		doubts = append(doubts, doubt{
			fmt.Sprintf("it is unclear whether a number in %s is the same node as that number in %s",
				p.name(p.Source), p.name(p.Target)),
			[]note.Setting{note.On(note.TwoMode)}, p.picking(p.Reading, Options{}),
		})
	}
	if d.Weight == "" && d.Where == nil && p.label == noColumn && !p.Together() {
		doubts = append(doubts, p.doubtZeros(links)...)
	}
	return doubts
}

// doubtZeros settles what a 0 beside two names means. Where every pair has a row it says that there is no link.
// Elsewhere it may be a payment of nothing, or the first of some numbered kinds.
func (p *plan) doubtZeros(links reading.Links) []doubt {
	weighBy := func(choice string) []note.Setting { return []note.Setting{note.Set(note.Weight, choice)} }
	column, areLinks := p.weight, p.weight != noColumn
	if areLinks && (!p.sample.ZerosMayBeLinks(p.weight, p.time) || links.JoinEveryPair()) {
		return nil
	}
	if !areLinks {
		if column = p.sample.Ties(p.Reading, p.time); column == noColumn || !links.JoinEveryPair() {
			return nil
		}
	}
	found := doubt{
		fmt.Sprintf("it is unclear whether a row with 0 in %s is a link", p.name(column)),
		weighBy(p.reference(column)), weighBy(draft.None),
	}
	if areLinks {
		found.likely, found.other = found.other, found.likely
	}
	if areLinks && p.header == nil && p.width == 3 && p.sample.Column(column).NumbersKinds() {
		found.likely = append(found.likely, note.Set(note.Relation, p.reference(column)))
	}
	return []doubt{found}
}
