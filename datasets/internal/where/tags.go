package where

import "strings"

// HoldsForTags is Holds for a value that may list tags between semicolons or bars. It equals a
// condition's value if the whole does, or one of its tags.
func (c *Condition) HoldsForTags(value string) (bool, error) {
	holds, err := c.Holds([]byte(value))
	if c.orders() || c.searches() || !strings.ContainsAny(value, ";|") {
		return holds, err
	}
	ifEqual := c.operator == "="
	for tag := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == '|' }) {
		if err != nil || holds == ifEqual {
			break
		}
		holds, err = c.Holds([]byte(strings.TrimSpace(tag)))
	}
	return holds, err
}
