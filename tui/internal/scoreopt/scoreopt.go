// Package scoreopt is the registry of the settings that scores depend on. An entry of [All] gives a
// setting its flag and help, its field in a case, and its line in the app's Settings pane.
//
// Threads and memory are not here, as they belong to a machine and change no result.
package scoreopt

import (
	"slices"
	"strings"

	"clx/engine"
)

// Yes is the value of a switch that is on.
const Yes = "yes"

// Kind says what a setting holds.
type Kind int

// The kinds of setting.
const (
	Text   Kind = iota
	Number      // a case keeps it as a JSON number, where it is one
	List        // names joined by commas
	Switch      // Yes, or nothing
)

// Reach says which commands have a setting's flag. Each reach includes the commands of those before it.
type Reach int

// The reaches of a setting.
const (
	Scores Reach = iota // the commands that score a network
	Links               // info too, since the setting says what the links are
	Chance              // paper too, which draws networks of its own
)

// Option is one setting. Its value is text as the flag takes it, and is empty for the default.
// Only Flag, Usage, Get and Set are needed.
type Option struct {
	Flag    string // with underscores for hyphens, also its field in a case
	Usage   string // for the help, with the value's name in back quotes
	Default string // for the help
	Kind    Kind
	Reach   Reach
	// Words are values that suit any network. A shell completes them, and the app's arrows go round them.
	Words []string
	// Methods, if there are any, are the only ones that it counts for. A command that runs none of them refuses it.
	Methods []string
	// Harmless makes that refusal a note, for a setting that scripts may give to every command.
	Harmless bool
	// Hides says that an evaluation hides links by it, so that there it counts whatever the methods.
	Hides bool

	Get func(engine.Options) string
	Set func(o *engine.Options, value string) error
	// Check says why a network cannot be scored with the setting as the options have it. It is not asked about
	// the default. A setting that has a Check goes back to its default when the app opens another network.
	Check func(*engine.Network, engine.Options) error

	Line Line
}

// A Line is a setting's place in the app. Without a Label it has none.
type Line struct {
	Label, About string
	// Show words the value, where the flag's own text will not do.
	Show func(engine.Options) string
	// Offered is false if the data cannot use the setting. The line then shows only while it is set.
	Offered func(Facts) bool
	// Choices follow the default and the Words as the arrows go round.
	Choices func(Facts) []string
	// Step gives the next value up or down, for a setting whose arrows do not go round.
	Step func(o engine.Options, by int) (string, error)
}

// Facts are what a network's data offers beyond its links. Some take a pass over it, so they are found once.
type Facts struct {
	Original         *engine.Network    // as it was read, without marks or edits
	Attributes       []engine.Attribute // of the nodes
	UsableAttributes func() []string    // those that can be learnt from; only the first call is slow
	RecordsRepeat    func() bool        // enough to estimate the unseen links; likewise
	CanBeDirected    bool
	SeemsDirected    bool // the data declares a direction, or seems to have one
}

// ForBlend reports whether the options ask for something that the usual methods take no notice of.
func ForBlend(o engine.Options) bool { return o.Kinds != "" || o.Missing != "" || o.MissingShare != 0 }

// Field is the setting's name in a case.
func (o Option) Field() string { return strings.ReplaceAll(o.Flag, "-", "_") }

// Reset puts the setting back to its default.
func (o Option) Reset(options *engine.Options) {
	_ = o.Set(options, "") // the default is always valid
}

// Refusal says why a network cannot be scored with the setting as the options have it, or is nil.
func (o Option) Refusal(network *engine.Network, options engine.Options) error {
	if o.Check == nil || o.Get(options) == "" {
		return nil
	}
	return o.Check(network, options)
}

// Next gives the value that an arrow key leads to. By is 1 or -1.
func (o Option) Next(options engine.Options, facts Facts, by int) (string, error) {
	if o.Line.Step != nil {
		return o.Line.Step(options, by)
	}
	ring := append([]string{""}, o.Words...)
	if o.Kind == Switch {
		ring = append(ring, Yes)
	}
	if o.Line.Choices != nil {
		ring = append(ring, o.Line.Choices(facts)...)
	}
	at := slices.Index(ring, o.Get(options))
	if at < 0 {
		return "", nil
	}
	return ring[(at+by+len(ring))%len(ring)], nil
}
