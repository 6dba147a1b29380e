package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/docker/go-units"

	"clx/engine"
	"clx/tui/internal/defaults"
)

// parsed is a flag that checks its value as it is set, so that a mistake is reported before any work.
type parsed[T any] struct {
	target *T
	parse  func(string) (T, error)
	kind   string // names the value in help
	shown  string // the default in help, and then the value as typed
}

func (p *parsed[T]) String() string { return p.shown }
func (p *parsed[T]) Type() string   { return p.kind }

func (p *parsed[T]) Set(typed string) (err error) {
	*p.target, err = p.parse(typed)
	p.shown = typed
	return err
}

// count is a whole number from least to most.
func count(target *int, initial, least, most int) *parsed[int] {
	*target = initial
	wanted := fmt.Sprintf("from %d to %d", least, most)
	if most == math.MaxInt {
		wanted = fmt.Sprintf("of %d or more", least)
	}
	return &parsed[int]{target, func(typed string) (int, error) {
		n, err := strconv.Atoi(typed)
		if err != nil || n < least || n > most {
			return 0, fmt.Errorf("%q is not a whole number %s", typed, wanted)
		}
		return n, nil
	}, "N", strconv.Itoa(initial)}
}

// sharedCount is a count whose default and range are the app's too.
func sharedCount(target *int, c defaults.Count) *parsed[int] {
	return count(target, c.Default, 1, c.Most)
}

// choice is one of some ids, in any case.
func choice(target *string, noun string, ids []string) *parsed[string] {
	return &parsed[string]{target: target, kind: "FORMAT", parse: func(typed string) (string, error) {
		if i := slices.IndexFunc(ids, func(id string) bool { return strings.EqualFold(id, typed) }); i >= 0 {
			return ids[i], nil
		}
		return "", withChoices(engine.NewUnknownNameError(noun, typed, ids), ids)
	}}
}

// withChoices lists what is allowed, unless the error already suggests something.
func withChoices(err error, ids []string) error {
	if unknown, ok := errors.AsType[*engine.UnknownNameError](err); ok && unknown.Suggestion == "" {
		return fmt.Errorf("%w; choose from %s", err, strings.Join(ids, ", "))
	}
	return err
}

func parseShare(typed string) (float64, error) {
	share, err := strconv.ParseFloat(typed, 64)
	if err != nil || !(share > 0 && share < 1) {
		return 0, fmt.Errorf("%q is not a share between 0 and 1, such as 0.1 for 10%%", typed)
	}
	return share, nil
}

func parseMemory(typed string) (int64, error) {
	parse := units.FromHumanSize
	if strings.HasSuffix(strings.ToLower(typed), "ib") {
		parse = units.RAMInBytes
	}
	bytes, err := parse(typed)
	if err != nil || bytes <= 0 {
		return 0, fmt.Errorf("%q is not a size such as 512MB or 4GB", typed)
	}
	return bytes, nil
}
