package paper

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

func (c *checker) appendix(ctx context.Context) error {
	quality := map[string][]float64{} // Q for each m, by network and method
	for _, printed := range printedTables {
		analysis, err := c.analyse(ctx, printed.network)
		if err != nil {
			return err
		}
		topic := Topic{
			ID: printed.network + "-" + printed.method,
			Title: fmt.Sprintf("Table %s: %s, removed and restored by %s", printed.table, printed.network,
				printed.method),
		}
		for i, column := range printed.cases {
			r, err := restore(ctx, analysis, printed.method, len(column.ranks))
			if err != nil {
				return err
			}
			if i == 0 {
				topic.Claims = append(topic.Claims, removalClaim(analysis.Network(), printed.removed, r))
			}
			topic.Claims = append(topic.Claims, column.claims(r)...)
			quality[topic.ID] = append(quality[topic.ID], r.Q)
		}
		c.topics = append(c.topics, topic)
	}
	conclusions := Topic{ID: "appendix", Title: "Appendix A: conclusions"}
	for _, network := range []string{"karate", "lesmis"} {
		g, h := quality[network+"-G"][0], quality[network+"-H"][0]
		conclusions.Claims = append(conclusions.Claims, Claim{
			About: network + ", m = 10", Paper: "G restores better than H",
			Ours: fmt.Sprintf("Q is %s by G, %s by H", text.Fixed(g, 3), text.Fixed(h, 3)), Agrees: g > h,
		})
	}
	c.topics = append(c.topics, conclusions)
	return nil
}

func restore(ctx context.Context, analysis *engine.Analysis, method string, m int) (*engine.Restoration, error) {
	damage, err := analysis.Damage(ctx, method, m)
	if err != nil {
		return nil, err
	}
	return damage.Restore(ctx, method, 0)
}

func removalClaim(net *engine.Network, printed string, r *engine.Restoration) Claim {
	var ours []string
	shared := 0
	for _, link := range r.Links {
		ours = append(ours, pairName(net, link.Pair))
		if slices.Contains(strings.Fields(printed), pairName(net, link.Pair)) {
			shared++
		}
	}
	claim := same("links in order of removal", printed, strings.Join(ours, " "))
	if !claim.Agrees {
		claim.Remark = fmt.Sprintf("%d of the %d links are the same, so the ranks below are not all of the same links.",
			shared, len(ours))
	}
	return claim
}

func (p printedCase) claims(r *engine.Restoration) []Claim {
	m := fmt.Sprintf("m = %d, ", len(p.ranks))
	q := nearly(m+"Q", p.q, r.Q)
	// Q is inversely proportional to m⁺, so this is Eq. 10 at the paper's own last rank.
	own := slices.Max(p.ranks)
	if byFormula := r.Q * r.MPlus / float64(own); !q.Agrees && !nearly("", p.q, byFormula).Agrees {
		q.Remark = fmt.Sprintf("Eq. 10 with the paper's own m⁺ of %d gives %s.", own, text.Fixed(byFormula, 3))
		if float64(own) == r.MPlus {
			q.Remark = "Eq. 10 gives our value from the paper's own ranks too."
		}
	}
	claims := []Claim{p.ranksClaim(m+"ranks", r), q}
	if p.qText != "" {
		claims = append(claims, nearly(m+"Q in the text", p.qText, r.Q))
	}
	if p.eta != "" {
		claims = append(claims, same(m+"η", p.eta, text.Expected(r.Eta)))
	}
	return claims
}

func (p printedCase) ranksClaim(about string, r *engine.Restoration) Claim {
	var printed, ours []string
	equal := 0
	for i, link := range r.Links {
		printed, ours = append(printed, strconv.Itoa(p.ranks[i])), append(ours, text.Expected(link.RankAfter))
		if printed[i] == ours[i] {
			equal++
		}
	}
	claim := same(about, strings.Join(printed, " "), strings.Join(ours, " "))
	if !claim.Agrees {
		claim.Remark = fmt.Sprintf("Equal ranks: %d of %d.", equal, len(ours))
	}
	return claim
}

// nearly is a claim that agrees to within one unit of the last printed digit, since the paper
// sometimes rounds and sometimes cuts.
func nearly(about, printed string, ours float64) Claim {
	value, err := strconv.ParseFloat(printed, 64)
	_, decimals, _ := strings.Cut(printed, ".")
	return Claim{
		About: about, Paper: printed, Ours: text.Fixed(ours, 3),
		Agrees: err == nil && math.Abs(value-ours) < math.Pow10(-len(decimals)),
	}
}
