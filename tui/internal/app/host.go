// Package app is the contract between the root of the app and its parts: what a view or a dialog
// must be, and the little that it may ask of the rest.
//
// A part that needs more than a [Shell] or a [Host] offers declares an interface of its own with just
// those methods, so the head of each package lists all that it can touch.
package app

import (
	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Shell is the ways to reach the user.
type Shell interface {
	// Say puts a sentence on the status line until the next key.
	Say(sentence string)
	// Refuse says why a key did nothing.
	Refuse(sentence string)
	// Offer says something that nobody asked for, with a key that follows it up.
	Offer(sentence string, key keys.Hint)
	// Copy sends content to the clipboard; what names it on the status line.
	Copy(what, content string)
	Open(Dialog)
	Close(Dialog)
	Theme() *widget.Theme
}

// State is what all the parts share.
type State interface {
	// Study is nil until a network has loaded.
	Study() *study.Study
	Methods() *study.Methods
	Status(work.Kind) work.Status
}

// A Host is what every view may use.
type Host interface {
	Shell
	State
	// Go shows the view that accepts a request.
	Go(Request)
}

// A Request leads from one view to another, although neither knows the other. See [Destination].
type Request interface{ isRequest() }

// RankBy asks for the ranking by a method.
type RankBy struct{ Method string }

// FollowNode asks for the candidates of a node.
type FollowNode struct{ Node int }

// RestoreCase asks for Count links to be removed by a rule and restored by a method.
type RestoreCase struct {
	Rule, Method string
	Count        int
}

func (RankBy) isRequest()      {}
func (FollowNode) isRequest()  {}
func (RestoreCase) isRequest() {}

// NoPair is the answer to a key that needs a pair under the cursor.
const NoPair = "There is no pair under the cursor."

// CopyPair separates the names by a tab, so that they land in two cells of a spreadsheet.
func CopyPair(host Host, pair engine.Pair) {
	s := host.Study()
	host.Copy(s.PairName(pair), s.Name(pair.A)+"\t"+s.Name(pair.B))
}

// RefuseOn says why a key did nothing, if there is an error.
func RefuseOn(shell Shell, err error) {
	if err != nil {
		shell.Refuse(text.Sentence(err))
	}
}
