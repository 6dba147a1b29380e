package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

// KindChance is how likely one kind of link is for a pair, by Blend.
type KindChance struct {
	Kind   int
	Chance float64
	Linked bool
}

// chooseKind narrows an analysis to the kind that a pair is explained for. Of several it takes the likeliest that
// the pair lacks, and lists them all. If Blend cannot say, their order is that of their names.
func chooseKind(ctx context.Context, whole *engine.Analysis, pair engine.Pair) (*engine.Analysis, []KindChance, error) {
	if len(whole.Kinds()) < 2 {
		return whole, nil, nil
	}
	var chances []KindChance
	for _, kind := range whole.Kinds() {
		chances = append(chances, KindChance{kind, math.NaN(), whole.LinkedAs(pair.OfKind(kind))})
	}
	if ranking, err := whole.RankPairs(ctx, engine.Blend, []engine.Pair{pair}, 0); err == nil {
		for i, row := range ranking.Rows {
			chances[i] = KindChance{row.Kind(), row.Score, whole.LinkedAs(row.Triple())}
		}
	}
	lacked := max(0, slices.IndexFunc(chances, func(c KindChance) bool { return !c.Linked }))
	analysis, err := whole.OfKind(chances[lacked].Kind)
	return analysis, chances, cmp.Or(ctx.Err(), err)
}

// kindState says whether the pair has the kind of link that it is explained for, if any.
func (e Evidence) kindState() string {
	switch kind := text.Clean(e.Network.KindName(e.Kind)); {
	case e.Kind == engine.NoKind:
		return ""
	case e.Linked:
		return "has the link “" + kind + "”"
	case e.Distance == 1:
		return "lacks the link “" + kind + "”, but has another"
	default:
		return "lacks the link “" + kind + "”"
	}
}

func (e Evidence) kinds() section {
	if len(e.Kinds) == 0 {
		return section{}
	}
	rows := [][]string{{"chance", "kind", ""}}
	for _, c := range e.Kinds[:min(len(e.Kinds), mostParts)] {
		row := []string{"–", e.Network.KindName(c.Kind), ""}
		if !math.IsNaN(c.Chance) {
			row[0] = text.Score(c.Chance)
		}
		if c.Linked {
			row[2] = "linked"
		} else if c.Kind == e.Kind {
			row[2] = "explained here"
		}
		rows = append(rows, row)
	}
	return titled("The likeliest kinds, by Blend", table{align: "rlw", rows: rows})
}

// rulesFound are those of the first method that has counted some.
func (e Evidence) rulesFound() (rules []engine.Rule, asked bool) {
	for _, f := range e.Findings {
		if method, _ := engine.FindMethod(f.Method); method.Learns && f.Refused == "" && e.Kind != engine.NoKind {
			return f.Rules, true
		}
	}
	return nil, false
}

func (e Evidence) rules() section {
	rules, asked := e.rulesFound()
	if !asked {
		return section{}
	}
	sentences := mapped(rules, e.ruleInWords)
	if len(rules) == 0 {
		sentences = []string{"No rule that has held elsewhere in the network speaks for this link."}
	}
	return titled("Rules that suggest “"+e.Network.KindName(e.Kind)+"”", prose(sentences))
}

// ruleInWords gives a rule's links, and then its record.
func (e Evidence) ruleInWords(rule engine.Rule) string {
	kind, name := "“"+e.Network.KindName(e.Kind)+"”", e.Network.NodeName
	var outcome string
	switch {
	case !rule.Fixed && len(rule.Links) == 1:
		outcome = "such pairs also have " + kind
	case !rule.Fixed:
		outcome = "such paths end in " + kind
	case rule.Nodes[0] == e.A && e.Directed:
		outcome = "others with that link have " + kind + " to " + name(e.B)
	case e.Directed:
		outcome = "others with that link have " + kind + " from " + name(e.A)
	default:
		outcome = "others with that link have " + kind + " with " + name(e.A+e.B-rule.Nodes[0])
	}
	return fmt.Sprintf("%s; %s %s (%s of %s).", e.linksInWords(rule.Links), outcome, timesInAHundred(rule),
		text.Count(int64(rule.Right)), text.Count(int64(rule.Cases)))
}

// linksInWords reads directed links as sentences, "X binds G, which regulates Y", since their kinds are mostly verbs.
func (e Evidence) linksInWords(links []engine.Triple) string {
	var words strings.Builder
	name, reached := e.Network.NodeName, -1
	for i, link := range links {
		kind := cmp.Or(e.Network.KindName(link.Kind), "is linked to")
		if !e.Directed && link.Kind != engine.NoKind {
			kind = "has “" + kind + "” with"
		}
		switch {
		case i == 0:
			words.WriteString(name(link.A))
		case link.A == reached:
			words.WriteString(", which")
		default:
			words.WriteString(", and " + name(link.A))
		}
		words.WriteString(" " + kind + " " + name(link.B))
		reached = link.B
	}
	return words.String()
}

func timesInAHundred(rule engine.Rule) string {
	switch times := int(math.Round(100 * float64(rule.Right) / float64(rule.Cases))); times {
	case 0:
		return "less than once in 100"
	case 1:
		return "once in 100"
	default:
		return fmt.Sprintf("%d times in 100", times)
	}
}

type ruleRecord struct {
	Rule  string       `json:"rule"`
	Links []linkRecord `json:"links"`
	Fixed *string      `json:"fixed_node"`
	Right int          `json:"right"`
	Cases int          `json:"cases"`
}

type linkRecord struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Kind   *string `json:"kind"`
}

type kindChanceRecord struct {
	Kind   string `json:"kind"`
	Score  number `json:"score"`
	Linked bool   `json:"linked"`
}

// kindFields are those that an explanation gains where kinds are asked for.
type kindFields struct {
	Kind  string             `json:"kind"`
	Rules []ruleRecord       `json:"rules"`
	Kinds []kindChanceRecord `json:"kinds,omitempty"`
}

func (e Evidence) kindFields() *kindFields {
	if e.Kind == engine.NoKind {
		return nil
	}
	net := e.Network
	rules, _ := e.rulesFound()
	return &kindFields{
		Kind: net.KindName(e.Kind),
		Rules: mapped(rules, func(rule engine.Rule) ruleRecord {
			record := ruleRecord{Rule: e.ruleInWords(rule), Right: rule.Right, Cases: rule.Cases}
			record.Links = mapped(rule.Links, func(link engine.Triple) linkRecord {
				return linkRecord{net.NodeName(link.A), net.NodeName(link.B), orNull(net.KindName(link.Kind))}
			})
			if rule.Fixed {
				record.Fixed = new(net.NodeName(rule.Nodes[1]))
			}
			return record
		}),
		Kinds: mapped(e.Kinds, func(c KindChance) kindChanceRecord {
			return kindChanceRecord{net.KindName(c.Kind), number(c.Chance), c.Linked}
		}),
	}
}
