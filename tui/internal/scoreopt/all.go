package scoreopt

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/setting"
)

// All lists the settings in the order they are shown.
var All = []Option{alpha, maxWalk, weighted, attributes, directed, kind, missing, missingShare, seed}

// Auto is the α that suits the network.
const Auto = "auto"

var alpha = Option{
	Flag: "alpha", Usage: "H's weight `A` for each step of a walk, or auto", Default: "e^-2", Kind: Number,
	Words: []string{Auto}, Methods: []string{"H"}, Harmless: true,
	Get: func(o engine.Options) string {
		if o.AutoAlpha {
			return Auto
		}
		return unlessZero(o.Alpha)
	},
	Set: func(o *engine.Options, value string) error {
		auto := strings.EqualFold(value, Auto)
		if auto {
			value = ""
		}
		x, err := strconv.ParseFloat(cmp.Or(value, "0"), 64)
		if value != "" && (err != nil || !(x > 0) || math.IsInf(x, 0)) {
			return fmt.Errorf("%q is not a positive number such as 0.1, nor auto", value)
		}
		o.Alpha, o.AutoAlpha = x, auto
		return nil
	},
	Line: Line{
		Label: "H α",
		About: fmt.Sprintf("H's weight for each step of a walk. The paper's is %.4g; auto suits the network.",
			engine.DefaultAlpha),
		Show: func(o engine.Options) string {
			if o.AutoAlpha {
				return Auto
			}
			return fmt.Sprintf("%.4g", cmp.Or(o.Alpha, engine.DefaultAlpha))
		},
		Step: func(o engine.Options, by int) (string, error) {
			now := cmp.Or(o.Alpha, engine.DefaultAlpha)
			next := setting.NextRound(now, by)
			if (now-engine.DefaultAlpha)*(next-engine.DefaultAlpha) < 0 {
				return "", nil // the default is not a round number, but is the one to come back to
			}
			return fmt.Sprint(next), nil
		},
	},
}

const endless = "inf"

var maxWalk = Option{
	Flag: "max-walk", Usage: "H's longest walk `P`, or inf", Default: strconv.Itoa(engine.DefaultMaxWalk),
	Words: []string{endless}, Methods: []string{"H"}, Harmless: true,
	Get: func(o engine.Options) string {
		if o.MaxWalk == engine.InfiniteWalks {
			return endless
		}
		return unlessZero(o.MaxWalk)
	},
	Set: func(o *engine.Options, value string) error {
		p, err := strconv.Atoi(cmp.Or(value, "0"))
		if slices.Contains([]string{endless, "infinity", "∞"}, strings.ToLower(value)) {
			p = engine.InfiniteWalks
		} else if value != "" && (err != nil || p < 2) {
			return fmt.Errorf("%q is neither a whole number of 2 or more nor inf", value)
		}
		o.MaxWalk = p
		return engine.Options{MaxWalk: p}.Validate()
	},
	Line: Line{
		Label: "H p",
		About: fmt.Sprintf("The longest walk that H counts: 2 or more, or inf. The paper's is %d.",
			engine.DefaultMaxWalk),
		Show: func(o engine.Options) string {
			if o.MaxWalk == engine.InfiniteWalks {
				return "∞"
			}
			return strconv.Itoa(cmp.Or(o.MaxWalk, engine.DefaultMaxWalk))
		},
		Step: stepWalk,
	},
}

func stepWalk(o engine.Options, by int) (string, error) {
	const lastStep = 20 // the arrows go on from here to ∞
	p := cmp.Or(o.MaxWalk, engine.DefaultMaxWalk)
	switch {
	case p == engine.InfiniteWalks && by > 0:
		return "", errors.New("walks of every length are counted already")
	case p == engine.InfiniteWalks:
		return strconv.Itoa(lastStep), nil
	case p >= lastStep && by > 0:
		return endless, nil
	}
	return strconv.Itoa(p + by), nil
}

var weighted = switchOf(func(o *engine.Options) *bool { return &o.Weighted }, Option{
	Flag: "weighted", Usage: "use the links' weights", Reach: Links,
	Check: func(n *engine.Network, _ engine.Options) error { return n.CheckWeights() },
	Line: Line{
		Label: "weights", About: "Whether a link's weight counts as its strength. The paper ignores weights.",
		Offered: func(f Facts) bool { return f.Original.HasWeights() },
	},
})

var directed = switchOf(func(o *engine.Options) *bool { return &o.Directed }, Option{
	Flag: "directed", Usage: "use the links' direction: a → b is not b → a", Reach: Links,
	Check: func(n *engine.Network, _ engine.Options) error { return n.CheckDirection() },
	Line: Line{
		Label: "directed", About: "Whether a link runs from its source to its target. The paper ignores direction.",
		Offered: func(f Facts) bool { return f.CanBeDirected },
	},
})

var attributes = Option{
	Flag: "attributes", Usage: "node attributes for Blend, Next and Alike: `all|A,B`", Kind: List,
	Words: []string{engine.AllAttributes}, Methods: []string{engine.Blend, engine.Next, engine.Alike},
	Get: func(o engine.Options) string { return o.Attributes },
	Set: func(o *engine.Options, value string) error {
		if o.Attributes = value; strings.EqualFold(value, "none") {
			o.Attributes = ""
		}
		return nil
	},
	Check: func(n *engine.Network, o engine.Options) error { return n.CheckAttributes(o.Attributes) },
	Line: Line{
		Label: "attributes",
		About: "What Blend and Next learn from besides the links: none, all, or names joined by commas. " +
			"Alike compares the same, or all.",
		Offered: func(f Facts) bool { return len(f.UsableAttributes()) > 0 },
		Choices: func(f Facts) []string { return f.UsableAttributes() },
	},
}

var kind = Option{
	Flag: "kind", Usage: "find links of these kinds, whatever other links a pair has: `all|K,L`", Kind: List,
	Words: []string{engine.AllKinds},
	Get:   func(o engine.Options) string { return o.Kinds },
	Set: func(o *engine.Options, value string) error {
		if o.Kinds = value; strings.EqualFold(value, "none") {
			o.Kinds = ""
		}
		return nil
	},
	Check: func(n *engine.Network, o engine.Options) error {
		_, err := n.ChooseKinds(o.Kinds)
		return err
	},
	Line: Line{
		Label: "kind",
		About: "Which kinds of link to find: all, or names joined by commas. A link of another kind then does not " +
			"rule a pair out. With none, kinds are ignored.",
		Offered: func(f Facts) bool { return f.Original.NumKinds() > 0 },
		Choices: func(f Facts) (names []string) {
			for kind := range f.Original.NumKinds() {
				names = append(names, f.Original.KindName(kind))
			}
			return names
		},
	},
}

var seed = Option{
	Flag: "seed", Usage: "the `N` that fixes everything random", Default: "1", Kind: Number, Reach: Chance,
	Get: func(o engine.Options) string {
		if o.Seed <= 1 {
			return ""
		}
		return strconv.FormatUint(o.Seed, 10)
	},
	Set: func(o *engine.Options, value string) (err error) {
		if o.Seed, err = strconv.ParseUint(cmp.Or(value, "1"), 0, 64); err != nil {
			return fmt.Errorf("%q is not a whole number of 0 or more", value)
		}
		return nil
	},
}

// switchOf makes an option a switch on a field.
func switchOf(field func(*engine.Options) *bool, option Option) Option {
	option.Kind = Switch
	option.Get = func(o engine.Options) string { return map[bool]string{true: Yes}[*field(&o)] }
	option.Set = func(o *engine.Options, value string) error {
		if value != "" && value != Yes {
			return fmt.Errorf("%q is neither true nor false", value)
		}
		*field(o) = value == Yes
		return nil
	}
	return option
}

func unlessZero[T int | float64](x T) string {
	if x == 0 {
		return ""
	}
	return fmt.Sprint(x)
}
