package sidebar

import (
	"errors"
	"maps"
	"strconv"
	"strings"

	"clx/datasets"
	"clx/tui/internal/setting"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// readingSettings lead to the reading form, for a file or a pipe.
func readingSettings(host Host) []setting.Setting {
	if s := host.Study(); !s.Rereadable && !s.Spent {
		return nil
	}
	return []setting.Setting{{
		Label: "columns", Value: "…",
		About: "How the file is read: its columns, header, sheet and more. O does the same.",
		Step: func(int) error {
			host.Reread()
			return nil
		},
	}}
}

// generatorSettings are the parameters of a generated network, whose name spells them all out.
// The generator itself judges a new value.
func generatorSettings(host Host) []setting.Setting {
	generator, generated := generatorOf(host.Study())
	if !generated {
		return nil
	}
	parameters, prefix := generator.Parameters(), generator.Name+":"
	values := valuesIn(host.Study().Original.Name())
	if asked := host.Recipe().Source.Spec; strings.HasPrefix(asked, prefix) {
		maps.Copy(values, valuesIn(asked)) // so that quick steps add up
	}
	var settings []setting.Setting
	for _, parameter := range parameters {
		set := func(value string) {
			changed := maps.Clone(values)
			changed[parameter.Name] = value
			var list []string
			for _, p := range parameters {
				list = append(list, p.Name+"="+changed[p.Name])
			}
			host.SwitchTo(host.SourceFor(prefix + strings.Join(list, ",")))
		}
		value := values[parameter.Name]
		settings = append(settings, setting.Setting{
			Label: generator.Name + " " + parameter.Name, Value: text.Clean(value), About: generator.Description,
			Step: func(by int) error {
				set(stepParameter(parameter.Kind, value, by))
				return nil
			},
			Parse: func(typed string) error {
				if _, ok := setting.ParseNumber(typed); !ok {
					return errors.New("the parameter " + parameter.Name + " must be a number")
				}
				comma := "" // between thousands
				if parameter.Kind == datasets.ProbabilityParameter {
					comma = "."
				}
				set(strings.ReplaceAll(strings.TrimSpace(typed), ",", comma))
				return nil
			},
		})
	}
	return settings
}

// generatorOf finds the generator that drew a study's network, if one did.
func generatorOf(s *study.Study) (datasets.Generator, bool) {
	if s.Generated {
		name, _, _ := strings.Cut(s.Source.Spec, ":")
		for _, g := range datasets.Generators() {
			if strings.EqualFold(g.Name, name) {
				return g, true
			}
		}
	}
	return datasets.Generator{}, false
}

// valuesIn gives the values that a spec such as ba:n=100,m=3 spells out.
func valuesIn(spec string) map[string]string {
	_, list, _ := strings.Cut(spec, ":")
	values := map[string]string{}
	for assignment := range strings.SplitSeq(list, ",") {
		if name, value, ok := strings.Cut(assignment, "="); ok {
			values[name] = value
		}
	}
	return values
}

func stepParameter(kind datasets.ParameterKind, value string, by int) string {
	const smallestProbability, largestSingleStep = 0.001, 10
	x, _ := setting.ParseNumber(value)
	switch {
	case kind == datasets.ProbabilityParameter && x <= 0:
		x = max(smallestProbability*float64(by), 0)
	case kind == datasets.ProbabilityParameter:
		x = min(setting.NextRound(x, by), 1)
	case kind == datasets.SizeParameter && x > largestSingleStep:
		x = setting.NextRound(x, by)
	default:
		x = max(x+float64(by), 1)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
