package where

import (
	"errors"
	"testing"

	"clx/datasets/internal/note"
	"clx/datasets/internal/when"
)

func TestConditions(t *testing.T) {
	for _, c := range []struct {
		condition   string
		holds, fail []string
	}{
		{"n>=700", []string{"700", "1000", "7e2"}, []string{"90", "699.5", "", "NA"}},
		{"n < -1", []string{"-2"}, []string{"-1", "0", ""}},
		{"n=1", []string{"1", "1.0"}, []string{"10", "one"}},
		{"id=12345678901234567890", []string{"12345678901234567890"}, []string{"12345678901234567891"}},
		{"kind=call|sms", []string{"call", "sms"}, []string{"mail", ""}},
		{"kind != 'call'|sms", []string{"mail", ""}, []string{"call", "sms"}},
		{"kind!=", []string{"call"}, []string{""}},
		{"name=Zoe\u0308", []string{"Zo\u00eb"}, []string{"Zoe"}},
		{"day<=2024-03-31", []string{"2024-03-31 23:59", "15 Jan 2024", "1711324800"}, []string{"2024-04-01", "soon"}},
		{"day>2024-03-31", []string{"2024-04-01"}, []string{"2024-03-31 23:59"}},
		{"day=2024", []string{"2024-12-31", "2024"}, []string{"2025-01-01"}},
		{"day>=2024-02-01", []string{"02/01/2024"}, []string{"01/02/2024"}},
	} {
		conditions, err := ParseAll([]string{c.condition}, when.MonthFirst)
		if err != nil {
			t.Fatal(err)
		}
		for want, cells := range map[bool][]string{true: c.holds, false: c.fail} {
			for _, cell := range cells {
				if got, err := conditions[0].Holds([]byte(cell)); got != want || err != nil {
					t.Errorf("%s on %q: got %v, %v", c.condition, cell, got, err)
				}
			}
		}
	}
}

func TestADateThatFitsEitherOrderIsAskedAbout(t *testing.T) {
	c, _ := Parse("day>=2024-02-01")
	_, err := c.Holds([]byte("01/02/2024"))
	if _, asked := errors.AsType[*note.Question](err); !asked {
		t.Errorf("got %v", err)
	}
}

func TestMalformedConditions(t *testing.T) {
	for _, text := range []string{"", "amount", ">5", "amount>", "amount>1|2", "amount=>5", "amount<>5"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
