// Package generate draws random networks from specs such as ba:n=100,m=3,seed=1.
package generate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// Model is a family of random networks. Its first parameter is n, the number of nodes.
type Model struct {
	Name, Description string
	parameters        []Parameter
	// links checks how the values go together, and gives the expected number of links.
	links func(v values) (float64, error)
	draw  func(c *canvas, v values)
	// scratch, unless nil, is the bytes that drawing needs for each link, besides the link.
	scratch func(v values) float64
}

// A Parameter is one of a model's values.
type Parameter struct {
	Name   string
	Kind   Kind
	preset float64
}

// A Kind says which values a parameter takes.
type Kind int

// The kinds of parameter.
const (
	Count       Kind = iota // a whole number from 1
	Size                    // the number of nodes, also a whole number from 1
	Probability             // from 0 to 1
	Seed                    // a whole number from 0
)

type values map[string]float64

// All lists the models.
var All = []Model{barabasiAlbert, erdosRenyi, wattsStrogatz, blockModel}

// Example is the model's spec with every default spelt out.
func (m Model) Example() string { return m.spell(m.presets(), 1) }

// Parameters are what a spec may set, in the order that a network's name spells them.
func (m Model) Parameters() []Parameter {
	return append(slices.Clone(m.parameters), Parameter{Name: "seed", Kind: Seed})
}

func (m Model) presets() values {
	v := values{}
	for _, p := range m.parameters {
		v[p.Name] = p.preset
	}
	return v
}

func (m Model) spell(v values, seed uint64) string {
	text := m.Name + ":"
	for _, p := range m.parameters {
		style := byte('f')
		if p.Kind == Probability {
			style = 'g'
		}
		text += p.Name + "=" + strconv.FormatFloat(v[p.Name], style, -1, 64) + ","
	}
	return text + "seed=" + strconv.FormatUint(seed, 10)
}

// IsSpec reports whether text names a model, whatever its parameters.
func IsSpec(text string) bool { return modelIndex(text) >= 0 }

func modelIndex(text string) int {
	name, _, _ := strings.Cut(text, ":")
	return slices.IndexFunc(All, func(m Model) bool { return strings.EqualFold(m.Name, name) })
}

// Draw makes one network from a text for which [IsSpec] holds. A seed in the text wins over seed.
func Draw(ctx context.Context, text string, seed uint64, run int, memory limit.Memory) (engine.Spec, error) {
	m := All[modelIndex(text)]
	_, settings, _ := strings.Cut(text, ":")
	v, seed, err := m.parse(settings, max(seed, 1))
	var links float64
	if err == nil {
		links, err = m.links(v)
	}
	if err != nil {
		return engine.Spec{}, fmt.Errorf("generator %s: %w, as in %s", m.Name, err, m.Example())
	}
	if links > limit.Links {
		return engine.Spec{}, fmt.Errorf(
			"generator %s: about %.3g links are more than the %s that clx can hold; "+
				"choose a smaller or sparser network",
			m.Name,
			links,
			phrase.Number(limit.Links),
		)
	}
	nodes := int(v["n"])
	var scratch int64
	if m.scratch != nil {
		scratch = int64(links * m.scratch(v))
	}
	if err := memory.Afford(nodes, int(links), scratch); err != nil {
		return engine.Spec{}, fmt.Errorf("generator %s: %w", m.Name, err)
	}
	c := &canvas{
		ctx:    ctx,
		random: rand.New(rand.NewPCG(seed, scramble(uint64(run)))),
		arcs:   make([]engine.Arc, 0, int(links+6*math.Sqrt(links))),
	}
	m.draw(c, v)
	if err := ctx.Err(); err != nil {
		return engine.Spec{}, err
	}
	return engine.Spec{Name: m.spell(v, seed), Nodes: numberedNames(nodes), Arcs: c.arcs}, nil
}

// scramble spreads consecutive runs over the generator's state, by a 64-bit golden-ratio step.
func scramble(run uint64) uint64 { return (run + 1) * 0x9e3779b97f4a7c15 }

func (m Model) parse(settings string, seed uint64) (values, uint64, error) {
	v, given := m.presets(), map[string]bool{}
	for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' }) {
		name, text, ok := strings.Cut(setting, "=")
		name, text = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(text)
		var err error
		switch {
		case !ok:
			err = fmt.Errorf("%s must have the form name=value", phrase.Quote(setting))
		case given[name]:
			err = fmt.Errorf("%s must be given only once", name)
		case name == "seed":
			if seed, err = strconv.ParseUint(text, 10, 64); err != nil {
				err = fmt.Errorf("seed is %s, but must be a whole number from 0", phrase.Quote(text))
			}
		default:
			v[name], err = m.value(name, text)
		}
		if err != nil {
			return nil, 0, err
		}
		given[name] = true
	}
	return v, seed, nil
}

func (m Model) value(name, text string) (float64, error) {
	var names []string
	for _, p := range m.parameters {
		if p.Name != name {
			names = append(names, p.Name)
			continue
		}
		value, err := strconv.ParseFloat(text, 64)
		switch {
		case p.Kind == Probability && (err != nil || !(value >= 0 && value <= 1)):
			return 0, fmt.Errorf("%s is %s, but must be a probability from 0 to 1", name, phrase.Quote(text))
		case p.Kind != Probability && (err != nil || value != math.Trunc(value) || value < 1 || value > limit.Nodes):
			return 0, fmt.Errorf(
				"%s is %s, but must be a whole number from 1 to %s",
				name,
				phrase.Quote(text),
				phrase.Number(limit.Nodes),
			)
		}
		return value, nil
	}
	return 0, fmt.Errorf(
		"there is no parameter %s, only %s",
		phrase.Quote(name),
		phrase.List(append(names, "seed"), "and"),
	)
}

// numberedNames gives "1" to "n", cut from one allocation.
func numberedNames(n int) []string {
	var all strings.Builder
	all.Grow(n * len(strconv.Itoa(n)))
	names := make([]string, n)
	var digits [20]byte
	for i := range names {
		start := all.Len()
		all.Write(strconv.AppendInt(digits[:0], int64(i+1), 10))
		names[i] = all.String()[start:]
	}
	return names
}
