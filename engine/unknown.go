package engine

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// UnknownNameError reports a name that matches nothing, with the nearest one that does.
type UnknownNameError struct {
	Kind       string // "node", "method", "network", …
	Name       string
	Suggestion string // empty when nothing is near
}

// NewUnknownNameError picks the suggestion for a mistyped name among the known ones.
func NewUnknownNameError(kind, name string, known []string) *UnknownNameError {
	e := &UnknownNameError{Kind: kind, Name: name}
	typed := strings.ToLower(name)
	allowed := max(1, (len(typed)+1)/3)
	best := allowed + 2
	for _, candidate := range known {
		folded, distance := strings.ToLower(candidate), best
		if max(len(folded)-len(typed), len(typed)-len(folded)) <= allowed {
			if d := levenshtein.ComputeDistance(typed, folded); d <= allowed {
				distance = d
			}
		}
		if swapsTwo(typed, folded) {
			distance = 1
		}
		if len(typed) >= 3 && strings.Contains(folded, typed) {
			distance = min(distance, allowed+1)
		}
		if distance < best {
			best, e.Suggestion = distance, candidate
		}
	}
	return e
}

// swapsTwo recognises neighbouring letters typed the wrong way round, which count as two edits otherwise.
func swapsTwo(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

func (e *UnknownNameError) Error() string {
	message := fmt.Sprintf("there is no %s named %q", e.Kind, e.Name)
	if e.Suggestion != "" {
		message += fmt.Sprintf("; did you mean %q?", e.Suggestion)
	}
	return message
}
