package datasets_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
)

func TestSpellingsOfOneName(t *testing.T) {
	merge := datasets.Options{MergeNames: true}
	runCases(t, []readCase{
		{
			name: "composed, decomposed and a no-break space",
			text: "Zoe\u0308 Lee,Bo\nZo\u00eb\u00a0Lee,Cy\nZo\u00eb Lee,Di\n",
			want: "Bo-Zo\u00eb Lee, Cy-Zo\u00eb Lee, Di-Zo\u00eb Lee",
			note: "Merged 2 names",
		},
		{name: "a lone spelling stays", text: "Zoe\u0308,Bo\nBo,Cy\n", want: "Bo-Cy, Bo-Zoe\u0308"},
		{
			name: "case is offered",
			text: "Ann,Bo\nANN,Cy\nBo,Cy\n",
			want: "ANN-Cy, Ann-Bo, Bo-Cy",
			note: "--merge-names",
		},
		{
			name: "the most used spelling stays",
			text: "jose o neil,Bo\nJosé O'Neil,Cy\nJosé O'Neil,Di\nBo,Cy\n",
			opts: merge,
			want: "Bo-Cy, Bo-José O'Neil, Cy-José O'Neil, Di-José O'Neil",
		},
		{
			name: "symbols and vowel signs count",
			text: "C,C++\nC,कि\nC++,का\n",
			opts: merge,
			want: "C-C++, C-कि, C++-का",
		},
		{name: "labels merge too", opts: merge, want: "Ann-Bo, Ann-Cy",
			text: "*Vertices 4\n1 Ann\n2 Bo\n3 ann\n4 Cy\n*Edges\n1 2\n3 4\n"},
	})
}

func TestANodeIsFoundUnderAnyEquivalentSpelling(t *testing.T) {
	for written, typed := range map[string]string{"Zoe\u0308": "Zo\u00eb", "Zo\u00eb": "Zoe\u0308", "A\u3000B": "A B"} {
		net, err := loadText("source,target\n"+written+",Bo\n", datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if node, err := net.Node(typed); err != nil || net.NodeName(node) != written {
			t.Errorf("%+q does not find %+q: %v", typed, written, err)
		}
	}
}

func TestProjection(t *testing.T) {
	const attendance = "source,target\nAnn,ball\nBo,ball\nCy,ball\nBo,tea\nAnn,tea\nAnn,tea\nDi,walk\n"
	runCases(t, []readCase{
		{name: "people", text: attendance, opts: datasets.Options{Project: 1}, want: "Ann-Bo:2, Ann-Cy, Bo-Cy, Di"},
		{name: "events", text: attendance, opts: datasets.Options{Project: 2}, want: "ball-tea:2, walk"},
		{
			name:    "a triangle",
			text:    "a,b\nb,c\nc,a\n",
			opts:    datasets.Options{Project: 1},
			refusal: "not two-mode…--project",
		},
		{name: "a third side", text: attendance, opts: datasets.Options{Project: 3}, refusal: "1 or 2"},
	})
	// Breiger (1974) counts 139 pairs of the eighteen women who met.
	if women := mustLoad(t, "davis", datasets.Options{Project: 1}); women.NumNodes() != 18 || women.NumLinks() != 139 {
		t.Errorf("davis projects to %d nodes and %d links", women.NumNodes(), women.NumLinks())
	}
}

func TestConditionsOnLinks(t *testing.T) {
	const pajek = "*Vertices 3\n*Edges\n1 2 5\n2 3 10\n"
	where := func(conditions ...string) datasets.Options { return datasets.Options{Where: conditions} }
	runCases(t, []readCase{
		{name: "weight", text: pajek, opts: where("weight>5"), want: "2-3:10, 1", note: "Kept 1 of 2 links"},
		{name: "none left", text: pajek, opts: where("weight>5", "weight<10"), refusal: `no link meets…"10"`},
		{name: "unknown", text: pajek, opts: where("kind=a"), refusal: `no link has an attribute named "kind"`},
		{name: "malformed", text: pajek, opts: where("weight"), refusal: "--where…compares nothing"},
	})
}

func TestNotesAreDataThatEachProgramWords(t *testing.T) {
	read := func(spell func(datasets.Setting) string) datasets.Note {
		opts := datasets.Options{Stdin: strings.NewReader("Ann,Bo\nANN,Cy\nBo,Cy\n"), Spell: spell}
		reading, err := datasets.Read(t.Context(), "-", opts)
		if err != nil {
			t.Fatal(err)
		}
		return reading.Notes[slices.IndexFunc(reading.Notes, func(n datasets.Note) bool { return n.Kind == datasets.NoteOffer })]
	}
	offer := read(nil)
	if want := []datasets.Setting{
		{Option: datasets.OptionMergeNames, Value: "yes"},
	}; !slices.Equal(offer.Remedy, want) ||
		offer.Count != 1 ||
		!strings.Contains(offer.Text, "Options.MergeNames") {
		t.Errorf("the offer is %+v", offer)
	}
	if worded := read(
		func(datasets.Setting) string { return "the third switch" },
	); !strings.Contains(
		worded.Text,
		"third switch",
	) {
		t.Errorf("the program's words are not in %q", worded.Text)
	}
	_, err := datasets.Load(t.Context(), "karate", datasets.Options{OneMode: true, TwoMode: true})
	if _, asked := errors.AsType[*datasets.Question](
		err,
	); asked || err == nil ||
		!strings.Contains(err.Error(), "Options.OneMode") {
		t.Errorf("options that contradict each other gave %v", err)
	}
}
