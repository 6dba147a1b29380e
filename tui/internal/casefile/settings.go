package casefile

import (
	"encoding/json"
	"fmt"
	"slices"

	"clx/engine"
	"clx/tui/internal/scoreopt"
)

// Settings holds those of [scoreopt.All] that are set, each as JSON under its field.
type Settings map[string]json.RawMessage

// SettingsOf takes the settings out of the engine's options.
func SettingsOf(o engine.Options) Settings {
	settings := Settings{}
	for _, option := range scoreopt.All {
		switch value := option.Get(o); {
		case value == "":
		case option.Kind == scoreopt.Switch:
			settings[option.Field()] = []byte("true")
		case option.Kind == scoreopt.Number && json.Valid([]byte(value)):
			settings[option.Field()] = []byte(value)
		default:
			settings[option.Field()], _ = json.Marshal(value) // any string can be written
		}
	}
	return settings
}

// Under gives the options with these settings in place of their own, but for the flags that were given.
func (s Settings) Under(o engine.Options, givenFlags []string) (engine.Options, error) {
	for _, option := range scoreopt.All {
		if slices.Contains(givenFlags, option.Flag) {
			continue
		}
		if err := option.Set(&o, flagText(s[option.Field()])); err != nil {
			return o, fmt.Errorf("its setting %q cannot be used: %w", option.Field(), err)
		}
	}
	return o, nil
}

// flagText is a setting's value as its flag takes it.
func flagText(stored json.RawMessage) (value string) {
	switch {
	case string(stored) == "true":
		return scoreopt.Yes
	case string(stored) == "false", string(stored) == "0", json.Unmarshal(stored, &value) == nil:
		return value
	}
	return string(stored)
}

func (s Settings) validate() error {
	for field := range s {
		if !slices.ContainsFunc(scoreopt.All, func(o scoreopt.Option) bool { return o.Field() == field }) {
			return fmt.Errorf("there is no setting %q", field)
		}
	}
	_, err := s.Under(engine.Options{}, nil)
	return err
}
