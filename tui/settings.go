package tui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// A setting is one line of the Settings pane, made afresh from the state that it changes.
type setting struct {
	label, value, about string
	step                func(by int)             // by is 1 or -1
	parse               func(typed string) error // nil if the value cannot be typed
}

func switchSetting(label, about string, on bool, set func(bool)) setting {
	value := "no"
	if on {
		value = "yes"
	}
	return setting{label: label, value: value, about: about, step: func(int) { set(!on) }}
}

// countSetting is a whole number from 1.
func (s *session) countSetting(label, about string, value, most int, set func(int)) setting {
	outside := fmt.Errorf("the setting %s must be a whole number from 1 to %s", label, text.Count(int64(most)))
	return setting{
		label: label, value: text.Count(int64(value)), about: about,
		step: func(by int) {
			if next := min(value+by, most); next < 1 || next == value {
				s.refuse(sentence(outside))
			} else {
				set(next)
			}
		},
		parse: func(typed string) error {
			n, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(typed), ",", ""))
			if err != nil || n < 1 || n > most {
				return outside
			}
			set(n)
			return nil
		},
	}
}

// parseNumber accepts a decimal comma.
func parseNumber(typed string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(typed), ",", "."), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// nextRound steps a positive number along 1, 1.5, 2, 3, 5, 7, 10, 15 and so on.
func nextRound(x float64, by int) float64 {
	const slack = 1e-9
	var ladder []float64
	for exponent := int(math.Floor(math.Log10(x))) - 1; len(ladder) < 18; exponent++ {
		for _, digits := range []string{"1", "1.5", "2", "3", "5", "7"} {
			rung, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent), 64)
			ladder = append(ladder, rung)
		}
	}
	if by < 0 {
		slices.Reverse(ladder)
	}
	for _, rung := range ladder {
		if rung > 0 && !math.IsInf(rung, 0) && float64(by)*(rung/x-1) > slack {
			return rung
		}
	}
	return x
}

func (s *session) changeOptions(change func(*engine.Options)) error {
	r := s.recipe()
	options := r.options
	change(&options)
	if err := options.Validate(); err != nil {
		return err
	}
	s.rebuild(r.withOptions(options))
	return nil
}

func (s *session) refuseOn(err error) {
	if err != nil {
		s.refuse(sentence(err))
	}
}

// scoringSettings are the options of the analysis, which every view shares.
func (s *session) scoringSettings() []setting {
	weighted := s.recipe().options.Weighted
	weights := switchSetting("weights", "Whether a link's weight counts as its strength. The paper ignores weights.", weighted, func(on bool) {
		if on && !s.study.original.HasWeights() {
			s.refuse("This network has no weights, so using them would change nothing.")
			return
		}
		s.refuseOn(s.changeOptions(func(o *engine.Options) { o.Weighted = on }))
	})
	return []setting{s.alphaSetting(), s.walkSetting(), weights}
}

func (s *session) alphaSetting() setting {
	alpha := cmp.Or(s.recipe().options.Alpha, engine.DefaultAlpha)
	set := func(x float64) error { return s.changeOptions(func(o *engine.Options) { o.Alpha = x }) }
	return setting{
		label: "H α", value: strconv.FormatFloat(alpha, 'g', 4, 64),
		about: "H's weight for each step of a walk. The paper's is 0.1353.",
		step: func(by int) {
			next := nextRound(alpha, by)
			if (alpha-engine.DefaultAlpha)*(next-engine.DefaultAlpha) < 0 {
				next = engine.DefaultAlpha // not a round number, but the one to come back to
			}
			s.refuseOn(set(next))
		},
		parse: func(typed string) error {
			if x, ok := parseNumber(typed); ok && x > 0 {
				return set(x)
			}
			return errors.New("the step weight α must be a positive number, such as 0.05")
		},
	}
}

func (s *session) walkSetting() setting {
	const lastStep = 20 // the arrows go on from here to ∞
	p := cmp.Or(s.recipe().options.MaxWalk, engine.DefaultMaxWalk)
	set := func(p int) error { return s.changeOptions(func(o *engine.Options) { o.MaxWalk = p }) }
	value := strconv.Itoa(p)
	if p == engine.InfiniteWalks {
		value = "∞"
	}
	return setting{
		label: "H p", value: value,
		about: "The longest walk that H counts: 2 or more, or inf. The paper's is 13.",
		step: func(by int) {
			switch {
			case p == engine.InfiniteWalks && by > 0:
				s.refuse("H already counts walks of every length.")
			case p == engine.InfiniteWalks:
				s.refuseOn(set(lastStep))
			case p >= lastStep && by > 0:
				s.refuseOn(set(engine.InfiniteWalks))
			default:
				s.refuseOn(set(p + by))
			}
		},
		parse: func(typed string) error {
			typed = strings.ToLower(strings.TrimSpace(typed))
			if typed == "inf" || typed == "∞" {
				return set(engine.InfiniteWalks)
			}
			if n, err := strconv.Atoi(typed); err == nil && n >= 2 {
				return set(n)
			}
			return errors.New("the longest walk p must be a whole number from 2, or inf")
		},
	}
}

// generatorSettings are the parameters of a generated network, whose name spells them all out.
// The generator itself judges a new value.
func (s *session) generatorSettings() []setting {
	if !s.study.generated {
		return nil
	}
	spec := s.study.original.Name()
	model, _, _ := strings.Cut(spec, ":")
	if asked := s.recipe().source.spec; strings.HasPrefix(asked, model+":") && strings.Count(asked, "=") == strings.Count(spec, "=") {
		spec = asked // so that quick steps add up
	}
	_, list, _ := strings.Cut(spec, ":")
	parameters := strings.Split(list, ",")
	var settings []setting
	for i, parameter := range parameters {
		name, value, _ := strings.Cut(parameter, "=")
		set := func(value string) {
			changed := slices.Clone(parameters)
			changed[i] = name + "=" + value
			s.switchTo(s.sourceFor(model + ":" + strings.Join(changed, ",")))
		}
		about, isShare := describeParameter(model, name)
		settings = append(settings, setting{
			label: model + " " + name, value: text.Clean(value), about: about,
			step: func(by int) { set(stepParameter(value, by, name == "n", isShare)) },
			parse: func(typed string) error {
				if _, ok := parseNumber(typed); !ok {
					return errors.New("the parameter " + name + " must be a number")
				}
				if isShare {
					set(strings.ReplaceAll(strings.TrimSpace(typed), ",", "."))
				} else {
					set(strings.ReplaceAll(strings.TrimSpace(typed), ",", ""))
				}
				return nil
			},
		})
	}
	return settings
}

// describeParameter tells a probability from a count by its value in the generator's example.
func describeParameter(model, name string) (about string, isShare bool) {
	for _, g := range datasets.Generators() {
		if g.Name == model {
			_, rest, _ := strings.Cut(strings.Replace(g.Example, ":", ",", 1), ","+name+"=")
			example, _, _ := strings.Cut(rest, ",")
			return g.Description, strings.Contains(example, ".")
		}
	}
	return "", false
}

func stepParameter(value string, by int, isSize, isShare bool) string {
	const smallestShare = 0.001
	x, _ := parseNumber(value)
	switch {
	case isShare && x <= 0:
		x = max(smallestShare*float64(by), 0)
	case isShare:
		x = min(nextRound(x, by), 1)
	case isSize && x > 10:
		x = nextRound(x, by)
	default:
		x = max(x+float64(by), 1)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
