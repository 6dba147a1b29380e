package datasets

import (
	"context"
	"slices"

	"clx/datasets/internal/builtin"
	"clx/datasets/internal/format"
	"clx/datasets/internal/generate"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/engine"
)

// BuiltIn describes a network that ships with clx.
type BuiltIn struct {
	Name, Description, Credit string
	Nodes, Links              int
}

// BuiltIns lists the networks that ship with clx, without parsing any.
func BuiltIns() []BuiltIn {
	list := make([]BuiltIn, len(builtin.All))
	for i, b := range builtin.All {
		list[i] = BuiltIn{b.Name, b.Description, b.Credit, b.Nodes, b.Links}
	}
	return list
}

// Generator describes a random-network model. Example is a full spec with its defaults.
type Generator struct{ Name, Description, Example string }

// Generators lists the random-network models that [Load] draws from.
func Generators() []Generator {
	list := make([]Generator, len(generate.All))
	for i, g := range generate.All {
		list[i] = Generator{g.Name, g.Description, g.Example()}
	}
	return list
}

// Parameter describes a value that a generator's spec may set.
type Parameter struct {
	Name string
	Kind ParameterKind
}

// ParameterKind says which values a [Parameter] takes.
type ParameterKind int

// The kinds of parameter.
const (
	CountParameter       = ParameterKind(generate.Count)       // a whole number from 1
	SizeParameter        = ParameterKind(generate.Size)        // the number of nodes
	ProbabilityParameter = ParameterKind(generate.Probability) // from 0 to 1
	SeedParameter        = ParameterKind(generate.Seed)        // a whole number from 0
)

// Parameters lists what the generator's spec may set, in the order of its Example.
func (g Generator) Parameters() []Parameter {
	var list []Parameter
	for _, model := range generate.All {
		if model.Name == g.Name {
			for _, p := range model.Parameters() {
				list = append(list, Parameter{p.Name, ParameterKind(p.Kind)})
			}
		}
	}
	return list
}

// Draws gives repeated draws from a generator spec; ok is false for anything else, and
// for a spec that is also the name of a file. Run 0 is the network that [Load] gives for the
// same seed, and later runs are independent of it and of each other. draw reports a mistake in
// the spec, and is safe for concurrent use.
func Draws(network string, seed uint64) (draw func(ctx context.Context, run int) (*engine.Network, error), ok bool) {
	if !generate.IsSpec(network) || isFile(network) {
		return nil, false
	}
	return func(ctx context.Context, run int) (*engine.Network, error) {
		return inBackground(ctx, nil, func(source.Progress) (*engine.Network, error) {
			spec, err := generate.Draw(ctx, network, seed, run, limit.Memory(engine.Options{}.MemoryLimit()))
			if err != nil {
				return nil, err
			}
			spec.Undirected = !spec.Directed
			return engine.NewNetwork(spec)
		})
	}, true
}

// Format describes a file format. Every format can be read. Extensions include their dot.
type Format struct {
	ID, Description string
	Extensions      []string
	Writable        bool
}

// Formats lists the file formats.
func Formats() []Format {
	list := make([]Format, len(format.All))
	for i, f := range format.All {
		list[i] = Format{f.ID, f.Description, slices.Clone(f.Extensions), f.Writable()}
	}
	return list
}
