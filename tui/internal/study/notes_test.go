package study

import (
	"slices"
	"testing"

	"clx/datasets"
)

func TestTheMostPressingNotesComeFirst(t *testing.T) {
	s, err := Recipe{Source: Source{Spec: "florentine"}}.Resolve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	s.Opened = &OpenedCase{Notes: []string{"changed"}}
	s.Reading.Notes = []datasets.Note{
		{Kind: datasets.NoteColumns, Text: "columns"}, {Kind: datasets.NoteLoss, Text: "loss"},
		{Kind: datasets.NoteGuess, Text: "guess"},
	}
	want := append([]string{"changed", "guess", "loss", "view", "columns"}, s.Network.Notes()...)
	if got := s.Notes("view"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
