// Package setting describes the lines of the Settings pane. Views and the sidebar make them afresh
// from the state that they change.
package setting

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"clx/tui/internal/text"
)

// A Setting is a value that can be changed in place. Its errors tell the user why it has not been.
type Setting struct {
	Label, Value, About string
	Step                func(by int) error       // by is 1 or -1
	Parse               func(typed string) error // nil if the value cannot be typed
}

// Switch is a setting that is on or off.
func Switch(label, about string, on bool, set func(on bool)) Setting {
	value := "no"
	if on {
		value = "yes"
	}
	return Setting{Label: label, Value: value, About: about, Step: func(int) error {
		set(!on)
		return nil
	}}
}

// Count is a whole number from 1 to most.
func Count(label, about string, value, most int, set func(int)) Setting {
	outside := func() error {
		if most == math.MaxInt {
			return fmt.Errorf("the setting %s must be a whole number from 1", label)
		}
		return fmt.Errorf("the setting %s must be a whole number from 1 to %s", label, text.Count(int64(most)))
	}
	return Setting{
		Label: label, Value: text.Count(int64(value)), About: about,
		Step: func(by int) error {
			next := min(value+by, most)
			if next < 1 || next == value {
				return outside()
			}
			set(next)
			return nil
		},
		Parse: func(typed string) error {
			n, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(typed), ",", ""))
			if err != nil || n < 1 || n > most {
				return outside()
			}
			set(n)
			return nil
		},
	}
}
