package pairtable

import (
	"strings"

	"clx/engine"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// Names fits pairs of names into a width, with their dashes in line if there is room.
type Names struct {
	study *study.Study
	scope engine.Scope
	Width int
	short text.Shortener

	first, kinds   int // the widest first name; the widest kind, with the space before it
	Aligned, Tight int // the widths that show every name in full: with dashes in line, and at all
}

// MeasureNames measures the pairs on screen. The caller then sets the Width.
func MeasureNames(s *study.Study, scope engine.Scope, pairs []engine.Triple) Names {
	c, second := Names{study: s, scope: scope}, 0
	var names []string
	for _, pair := range pairs {
		a, b := c.ends(pair.Pair)
		names = append(names, a, b)
		if pair.Kind != engine.NoKind {
			names = append(names, s.KindName(pair.Kind))
			c.kinds = max(c.kinds, 1+text.Width(s.KindName(pair.Kind)))
		}
		c.first, second = max(c.first, text.Width(a)), max(second, text.Width(b))
		c.Tight = max(c.Tight, text.Width(a)+1+text.Width(b))
	}
	c.Aligned, c.short = c.first+3+second, text.NewShortener(names)
	if scope.OneNode {
		c.Aligned, c.Tight = second, second
	}
	c.Aligned, c.Tight = c.Aligned+c.kinds, c.Tight+c.kinds
	return c
}

// ends leaves out the node whose candidates are being ranked.
func (c Names) ends(pair engine.Pair) (a, b string) {
	switch {
	case !c.scope.OneNode:
		return c.study.Label(pair.A), c.study.Label(pair.B)
	case !c.study.Options.Directed:
		return "", c.study.Label(pair.A + pair.B - c.scope.Node)
	case pair.A == c.scope.Node:
		return "", "→ " + c.study.Label(pair.B)
	}
	return "", "← " + c.study.Label(pair.A)
}

// Fit names a pair, and its kind if it has one, in exactly the Width.
func (c Names) Fit(pair engine.Triple) string {
	if pair.Kind == engine.NoKind {
		return c.fitEnds(pair.Pair)
	}
	kind := min(c.kinds, max(c.Width-c.Tight+c.kinds, c.Width/3))
	c.Width, c.Aligned, c.Tight = c.Width-kind, c.Aligned-c.kinds, c.Tight-c.kinds
	return c.fitEnds(pair.Pair) + text.Fit(" "+c.short.Cut(c.study.KindName(pair.Kind), kind-1), kind)
}

func (c Names) fitEnds(pair engine.Pair) string {
	a, b := c.ends(pair)
	joint := text.Joint(c.study.Options.Directed)
	switch {
	case c.scope.OneNode:
		return text.Fit(c.short.Cut(b, c.Width), c.Width)
	case c.Aligned <= c.Width:
		return text.Fit(text.FitRight(a, c.first)+joint+b, c.Width)
	case c.Tight+2 <= c.Width:
		return text.Fit(a+joint+b, c.Width)
	}
	return text.Fit(c.short.Pair(a, strings.TrimSpace(joint), b, c.Width), c.Width)
}
