package study

import (
	"context"
	"fmt"
	"slices"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
)

// NewsSince compares the leads with those of a study on older data.
func (s *Study) NewsSince(ctx context.Context, older *Study, methods []string) (report.News, error) {
	news := report.News{Before: older.Original, After: s.Original, Top: casefile.ProposalDepth}
	for _, lead := range s.Leads {
		if what := s.newsOf(lead, older); what != "" {
			news.Marked = append(news.Marked, report.Development{Mark: lead.Mark, What: what})
		}
	}
	now, methods, err := s.bestEnds(ctx, methods)
	if err != nil {
		return news, err
	}
	before, _, err := older.bestEnds(ctx, methods)
	if err != nil {
		return news, err
	}
	news.Methods = methods
	for i := range before {
		before[i] = before[i].SpeltAs(s.Original)
	}
	rankIn := func(list []casefile.Ends, ends casefile.Ends) int { return slices.IndexFunc(list, ends.Overlaps) + 1 }
	add := func(to *[]report.Development, ends casefile.Ends, what string) {
		mark, _ := s.MarkOn(ends)
		mark.Ends = ends
		*to = append(*to, report.Development{Mark: mark, What: what})
	}
	for i, ends := range now[:min(len(now), news.Top)] {
		if was := rankIn(before, ends); was == 0 {
			add(&news.Entered, ends, fmt.Sprintf("rank %d", i+1))
		} else if was > news.Top {
			add(&news.Entered, ends, fmt.Sprintf("rank %d, up from %d", i+1, was))
		}
	}
	for i, ends := range before[:min(len(before), news.Top)] {
		pair, fate := ends.In(s.Original)
		if fate == "" && ends.LinkedIn(s.Original, pair) {
			fate = casefile.NowLinked
		}
		switch rank, was := rankIn(now, ends), fmt.Sprintf("; it was at rank %d", i+1); {
		case fate != "":
			add(&news.Left, ends, string(fate)+was)
		case rank == 0:
			add(&news.Left, ends, "off the list"+was)
		case rank > news.Top:
			add(&news.Left, ends, fmt.Sprintf("down to rank %d", rank)+was)
		}
	}
	return news, nil
}

// bestEnds names the best leads, and the methods that could rank them.
func (s *Study) bestEnds(ctx context.Context, methods []string) (ends []casefile.Ends, ran []string, err error) {
	lister, err := s.Lister(ctx, engine.Scope{}, ListForm{})
	if err != nil {
		return nil, nil, err
	}
	var d report.Dossier
	rankings, err := rankLeads(ctx, lister, LeadsRequest{Methods: methods, Top: listDepth}, &d)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range bestRows(rankings, listDepth) {
		ends = append(ends, s.leadOf(row).Ends)
	}
	return ends, d.Methods, nil
}

// newsOf says how the data on a marked pair differs from an older study's, or is empty if it does not.
func (s *Study) newsOf(lead casefile.Lead, older *Study) string {
	pair, fate := lead.In(older.Original)
	switch wasLink := fate == "" && lead.LinkedIn(older.Original, pair); {
	case lead.Status.OfIdentity():
		if lead.Fate == casefile.NodeGone && fate != lead.Fate {
			return string(lead.Fate)
		}
		return ""
	case !lead.Placed() && lead.Fate == fate:
		return ""
	case !lead.Placed():
		return string(lead.Fate)
	case lead.LinkedIn(s.Original, lead.Pair) && !wasLink:
		return string(casefile.NowLinked)
	case !lead.LinkedIn(s.Original, lead.Pair) && wasLink:
		return "no longer a link"
	case fate != "":
		return "back in the data"
	}
	if was, now := older.pathsInWords(pair), s.pathsInWords(lead.Pair); was != now {
		return "joined by " + now + "; it was " + was
	}
	return ""
}

func (s *Study) pathsInWords(pair engine.Pair) string {
	paths, _ := s.Analysis.PathsAround(pair, 1) // a pair that is placed is a valid one
	return report.PathsInWords(paths)
}
