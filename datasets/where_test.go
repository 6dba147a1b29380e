package datasets_test

import (
	"slices"
	"testing"

	"clx/datasets"
)

func TestConditionsReadAmountsAsSpreadsheetsShowThem(t *testing.T) {
	where := func(condition string) datasets.Options { return datasets.Options{Where: []string{condition}} }
	paid := func(separator string, amounts ...string) string {
		text := "source" + separator + "target" + separator + "paid\n"
		for i, amount := range amounts {
			text += "a" + separator + string(rune('b'+i)) + separator + `"` + amount + "\"\n"
		}
		return text
	}
	english := paid(",", "2,721.15", "950.00", "1,000.00", "12")
	const gml = `graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 paid "1.500" ]
		edge [ source 1 target 3 paid "9,50" ] edge [ source 2 target 3 paid "lost" ] ]`
	runCases(t, []readCase{
		{name: "thousands", text: english, opts: where("paid>500"), want: "a-b, a-c, a-d"},
		{name: "in the condition", text: english, opts: where("paid>1,000"), want: "a-b"},
		{name: "equal", text: english, opts: where("paid=1000"), want: "a-d"},
		{name: "whole", text: paid(",", "1,200", "950"), opts: where("paid>1000"), want: "a-b"},
		{name: "semicolons", text: paid(";", "1,200", "950"), opts: where("paid>2"), want: "a-c"},
		{name: "German", text: paid(",", "1.200", "950,5", "2.721,15"), opts: where("paid>1000.5"), want: "a-b, a-d"},
		{name: "units", text: paid(",", "£1,200.00", "(£2,000.00)", "-$5", "30 €"),
			opts: where("paid>£20"), want: "a-b, a-e"},
		{name: "units differ", text: paid(",", "£5", "€5"), opts: where("paid=£5"), want: "a-b"},
		{name: "unreadable", text: paid(",", "700", "800 CR", ""), opts: where("paid>500"), want: "a-b",
			note: `Left out 1 row whose "paid" cannot be compared with "500", such as "800 CR".`},
		{name: "mistyped number", text: english, opts: where("paid>1o0"), refusal: "no row meets"},
		{name: "mistyped date", text: paid(",", "2025-01-30"), opts: where("paid>2024-13-41"), refusal: "no row meets"},
		{name: "text", text: paid(",", "late", "early"), opts: where("paid>f"), want: "a-b"},
		{name: "within", text: paid(",", "By Invoice 7", "cash", "gift"),
			opts: where("paid~invoice|ash"), want: "a-b, a-c"},
		{name: "link attribute", text: gml, opts: where("paid>10"), want: "1-2, 3", note: "Left out 1 link whose"},
	})
}

func TestSetsLookWithinDescriptions(t *testing.T) {
	nodes := writeFile(t, "n.csv",
		"id,about,pay\na,Tyrosine Kinase; binds ATP,\"1,200.50\"\nb,A channel,900\nc,,secret\n")
	net := mustLoad(t, writeFile(t, "l.csv", "source,target,kind\na,b,x\nb,c,y\n"), datasets.Options{NodeTable: nodes})
	for set, wantNotes := range map[string]int{"about~kinase": 0, "pay>1000": 1} {
		chosen, notes, err := datasets.ReadSet(t.Context(), set, net, datasets.Options{})
		if err != nil || len(notes) != wantNotes || !slices.Equal(slices.Collect(chosen.Nodes()), []int{0}) {
			t.Errorf("%s: %v, notes %q, %v", set, chosen, notes, err)
		}
	}
	for set, advice := range map[string]string{
		"about=kinase": `"about~kinase" finds`, "kind=x": "it describes the links",
	} {
		_, _, err := datasets.ReadSet(t.Context(), set, net, datasets.Options{})
		wantError(t, err, advice)
	}
}
