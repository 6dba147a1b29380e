package casefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"clx/tui/internal/readopt"
	"clx/tui/internal/text"
)

// version is that of the files written. A field that an older clx would have to refuse needs a new
// version, and a fixture in tui/cli/testdata. Version 2 only adds fields, so version 1 is read as it is.
const version = 2

const versionField = "clx_case"

var byteOrderMark = []byte("\ufeff") // as Windows editors save

// errNewer and errDamaged are the two reasons for refusing a case.
var (
	errNewer   = errors.New("was saved by a newer clx")
	errDamaged = errors.New("is damaged")
)

func damaged(format string, args ...any) error {
	cause := fmt.Sprintf(format, args...)
	return fmt.Errorf("%w: %s; it was left as it is, so mend it or restore a copy", errDamaged, cause)
}

func decode(content []byte) (Case, error) {
	content = bytes.TrimPrefix(content, byteOrderMark)
	var head struct {
		Version int `json:"clx_case"`
	}
	if err := json.Unmarshal(content, &head); err != nil {
		return Case{}, explain(content, err)
	}
	switch {
	case head.Version > version:
		return Case{}, fmt.Errorf(
			"%w (format %d, and this one knows %d); it was left as it is, so update clx to open it",
			errNewer,
			head.Version,
			version,
		)
	case head.Version < 1:
		return Case{}, damaged(`it has no version under "clx_case"`)
	case !utf8.Valid(content):
		return Case{}, damaged("it is not UTF-8 text")
	}
	var c Case
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields() // saving would drop them
	if err := decoder.Decode(&c); err != nil {
		return Case{}, explain(content, err)
	}
	if err := c.validate(); err != nil {
		return Case{}, damaged("%v", err)
	}
	return c, nil
}

func explain(content []byte, err error) error {
	line := func(offset int64) int {
		return 1 + bytes.Count(content[:min(offset, int64(len(content)))], []byte("\n"))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return damaged("line %d is not JSON (%v)", line(syntax.Offset), syntax)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return damaged("line %d has a JSON %s where it cannot be used", line(wrong.Offset), wrong.Value)
	}
	return damaged("%s", strings.TrimPrefix(err.Error(), "json: "))
}

func (c *Case) validate() error {
	if (c.Data.Path == "") == (c.Data.Network == "") || c.Data.Network == "-" {
		return errors.New(`its "data" must have either a "path" or a "network"`)
	}
	if c.Marks == nil {
		return errors.New(`it has no list of "marks"`)
	}
	for flag, values := range c.Reading {
		if err := checkReading(flag, values); err != nil {
			return err
		}
	}
	if err := c.Settings.validate(); err != nil {
		return err
	}
	for i, edit := range c.Edits {
		if err := edit.validate(); err != nil {
			return fmt.Errorf("edit %d %w", i+1, err)
		}
	}
	for i, mark := range c.Marks {
		if err := mark.validate(); err != nil {
			return fmt.Errorf("mark %d %w", i+1, err)
		}
		if !slices.Contains(Statuses, mark.Status) {
			return fmt.Errorf("mark %d is %q, not confirmed, dismissed, open, same or distinct", i+1, mark.Status)
		}
		if _, err := time.Parse(time.DateOnly, mark.Date); err != nil && mark.Date != "" {
			return fmt.Errorf("mark %d has the date %q, not one like 2026-03-31", i+1, mark.Date)
		}
	}
	return nil
}

func checkReading(flag string, values []string) error {
	i := slices.IndexFunc(readopt.All, func(o readopt.Option) bool { return o.Flag == flag })
	if i < 0 {
		return fmt.Errorf("there is no reading option %q", flag)
	}
	option := readopt.All[i]
	allowed, limited := map[readopt.Kind][]string{
		readopt.Choice: option.Choices, readopt.Switch: {readopt.Yes}, readopt.YesNo: {readopt.Yes, readopt.No},
	}[option.Kind]
	if option.Kind != readopt.List && (len(values) != 1 || (limited && !slices.Contains(allowed, values[0]))) {
		return fmt.Errorf("the reading option %q cannot be %q", flag, values)
	}
	return nil
}

func (e Ends) validate() error {
	switch {
	case e.Source == e.Target:
		return errors.New("does not name two nodes")
	case !utf8.ValidString(e.Source) || !utf8.ValidString(e.Target) || !utf8.ValidString(e.Kind):
		return errors.New("has a name that is not valid text") // which JSON would change
	}
	return nil
}

// encode writes indented JSON, in which nothing can act on a terminal that shows it.
func encode(w io.Writer, c Case) error {
	c.Version, c.Marks = version, append([]Mark{}, c.Marks...)
	if err := c.validate(); err != nil {
		return fmt.Errorf("the case cannot be saved: %w", err)
	}
	var plain, safe strings.Builder
	encoder := json.NewEncoder(&plain)
	encoder.SetEscapeHTML(false) // so that a condition reads minutes>1
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(c); err != nil {
		return err
	}
	for _, r := range plain.String() {
		if r == '\n' || !text.Unsafe(r) {
			safe.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&safe, `\u%04x`, unit)
		}
	}
	_, err := io.WriteString(w, safe.String())
	return err
}
