// Package noquery stops bubbletea from asking the terminal for its background colour while it
// initialises, which stalls every command for five seconds where the terminal does not answer.
//
// It must import nothing but os. That, and an import path that sorts before bubbletea's, make it
// initialise first.
package noquery

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") } // at worst the query is sent

// RestoreTerm gives TERM back its value. Call it before anything is styled.
func RestoreTerm() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
