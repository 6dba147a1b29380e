package casefile

import (
	"cmp"
	"fmt"
	"strconv"

	"clx/engine"
)

const endless = "inf"

// Settings are the options that scores depend on. Threads and memory belong to a machine, not to a case.
type Settings struct {
	Weighted   bool    `json:"weighted,omitempty"`
	Directed   bool    `json:"directed,omitempty"`
	Alpha      float64 `json:"alpha,omitempty"`
	MaxWalk    string  `json:"max_walk,omitempty"` // a number, or "inf"
	Seed       uint64  `json:"seed,omitempty"`
	Attributes string  `json:"attributes,omitempty"`
}

// SettingsOf takes the settings out of the engine's options.
func SettingsOf(o engine.Options) Settings {
	s := Settings{Weighted: o.Weighted, Directed: o.Directed, Alpha: o.Alpha, Seed: o.Seed, Attributes: o.Attributes}
	switch o.MaxWalk {
	case 0:
	case engine.InfiniteWalks:
		s.MaxWalk = endless
	default:
		s.MaxWalk = strconv.Itoa(o.MaxWalk)
	}
	return s
}

// Onto gives the options with these settings in place of their own.
func (s Settings) Onto(o engine.Options) engine.Options {
	o.Weighted, o.Directed, o.Alpha, o.Seed = s.Weighted, s.Directed, s.Alpha, cmp.Or(s.Seed, 1)
	o.Attributes = s.Attributes
	o.MaxWalk, _ = strconv.Atoi(s.MaxWalk) // validate has seen to that
	if s.MaxWalk == endless {
		o.MaxWalk = engine.InfiniteWalks
	}
	return o
}

func (s Settings) validate() error {
	if _, err := strconv.Atoi(s.MaxWalk); err != nil && s.MaxWalk != "" && s.MaxWalk != endless {
		return fmt.Errorf(`its "max_walk" is %q, not a number or %q`, s.MaxWalk, endless)
	}
	return s.Onto(engine.Options{}).Validate()
}
