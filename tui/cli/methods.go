package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/study"
)

// These stand for several methods in a list.
const (
	everyMethod  = "all"
	paperMethods = "paper"
)

// methodList is a flag of method ids, joined by commas or given one by one.
type methodList struct {
	study.MethodChoice
	flag        string // as a message suggests it
	shown       string
	allowRandom bool
}

func (l *methodList) String() string { return l.shown }
func (l *methodList) Type() string   { return "IDS" }

func (l *methodList) Set(typed string) error {
	if !l.Given {
		l.MethodChoice = study.MethodChoice{Given: true}
	}
	words := strings.FieldsFunc(typed, func(r rune) bool { return r == ',' || r == ' ' })
	if len(words) == 0 {
		return errors.New("name at least one method, as in " + defaults.Rankers)
	}
	for _, word := range words {
		ids := methodGroup(strings.ToLower(word))
		if ids == nil {
			id, err := findRule(word, l.allowRandom)
			if err != nil {
				return err
			}
			ids = []string{id}
		}
		for _, id := range ids {
			if !slices.Contains(l.IDs, id) {
				l.IDs = append(l.IDs, id)
			}
		}
		if strings.EqualFold(word, everyMethod) {
			l.Every = true
		} else {
			l.Named = append(l.Named, ids...)
		}
	}
	return nil
}

// register adds the flag with its default, which may be empty.
func (l *methodList) register(cmd *cobra.Command, name, shorthand, initial, usage string) {
	if initial != "" {
		_ = l.Set(initial) // a default is always valid
	}
	l.shown, l.Given, l.flag = initial, false, "--"+name
	if shorthand != "" {
		l.flag = "-" + shorthand
	}
	cmd.Flags().VarP(l, name, shorthand, usage)
	completeFlag(cmd, name, l.complete)
}

func methodGroup(word string) (ids []string) {
	for _, method := range engine.Methods() {
		if word == everyMethod || (word == paperMethods && method.InPaper) {
			ids = append(ids, method.ID)
		}
	}
	return ids
}

// findRule spells a method's id as the registry does.
func findRule(typed string, allowRandom bool) (string, error) {
	var choices []string
	for _, method := range engine.AllMethods() {
		choices = append(choices, method.ID)
	}
	if allowRandom {
		choices = append(choices, engine.Random)
		if strings.EqualFold(typed, engine.Random) {
			return engine.Random, nil
		}
	}
	if _, err := strconv.Atoi(typed); err == nil { // the paper's m is a number of links
		return "", fmt.Errorf("%s is a number, not a method such as G or RA; "+
			"--count sets the links to remove, and -k the pairs to list", typed)
	}
	method, err := engine.FindMethod(typed)
	return method.ID, withChoices(err, choices)
}

// forEach runs a job for each method of a list. A method that fails ends the command, unless it was
// only asked for as one of all; then a note reports it and the rest go on.
func forEach[T any](
	ctx context.Context, s *status, methods study.MethodChoice, job func(id string) (T, error),
) ([]T, error) {
	var results []T
	var refusals []error
	for _, id := range methods.IDs {
		result, err := job(id)
		switch {
		case err == nil:
			results = append(results, result)
		case ctx.Err() != nil || slices.Contains(methods.Named, id):
			return nil, err
		default:
			refusals = append(refusals, err)
		}
	}
	if len(results) == 0 {
		return nil, errors.Join(refusals...)
	}
	for _, refusal := range refusals {
		s.note("Left out " + refusal.Error() + ".")
	}
	return results, nil
}
