package datasets_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"clx/datasets"
)

func inFolderOfFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"calls.csv": "caller,callee,minutes,date\nAnn,Bo,5,2024-01-03\nBo,Cy,20,2024-01-04\n",
		"meetings.gml": `graph [ node [id 1 label "Bo"] node [id 2 label "Ann"] node [id 3 label "Di"]
			edge [source 1 target 2 year 2023] edge [source 1 target 3 year 2024 room "hall"] ]`,
		"facts.tsv":  "source\trelation\ttarget\nCy\towns\tAcme\nDi\tadvises\tAcme\n",
		"doubt.csv":  "source,target,date\nAnn,Bo,01/02/2024\nBo,Cy,02/01/2024\nCy,Di,03/01/2024\n",
		"people.csv": "id,team\nDi,red\nCy,blue\n",
	} {
		must(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func TestSeveralFilesMakeOneNetwork(t *testing.T) {
	inFolderOfFiles(t)
	opts := options{Links: []string{"meetings.gml", "facts.tsv"}, NodeTable: "people.csv"}
	net := mustLoad(t, "calls.csv", opts)
	first, last := net.Span()
	got := fmt.Sprint(net.NumNodes(), net.NumLinks(), net.Kinds(), net.FormatTime(first), " ", net.FormatTime(last))
	if want := "5 5 [{advises 1 1} {calls 2 2} {meetings 2 4} {owns 1 1}]2023-01-01 2024-01-04"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := origins(t, net, "Cy", "Acme"); got != "facts.tsv:2 owns relation=owns" {
		t.Errorf("Cy and Acme: %s", got)
	}
	if di, _ := net.Node("Di"); net.NodeAttributes()[0].Value(di) != "red" {
		t.Error("the node table does not reach the second file's nodes")
	}
	for _, format := range []string{"csv", "graphml", "gexf", "gml", "dot", "json"} {
		back := mustLoad(t, writeFile(t, "all."+format, exported(t, net, format, nil)), options{})
		var kinds []string
		for _, kind := range back.Kinds() {
			kinds = append(kinds, fmt.Sprint(kind.Name, kind.Links))
		}
		if got := strings.Join(kinds, " "); got != "advises1 calls2 meetings2 owns1" {
			t.Errorf("%s keeps the kinds %s", format, got)
		}
	}
}

func TestChoicesReachTheFilesThatHaveTheColumn(t *testing.T) {
	inFolderOfFiles(t)
	for _, c := range []struct {
		opts options
		want string
	}{
		{options{Where: []string{"minutes>10"}}, "Acme-Cy, Acme-Di, Bo-Cy"},
		{options{Where: []string{"kind=owns"}}, "Acme-Cy"},
		{options{Where: []string{"kind=calls|advises"}}, "Acme-Di, Ann-Bo, Bo-Cy"},
		{options{Source: "caller", Target: "callee", Weight: "minutes"}, "Acme-Cy, Acme-Di, Ann-Bo:5, Bo-Cy:20"},
		{options{Source: "1", Target: "2"}, "Acme-Cy, Acme-Di, Ann-Bo, Bo-Cy"},
		{options{Links: []string{"facts.tsv:source=relation,target=3"}}, "Acme-advises, Acme-owns, Ann-Bo, Bo-Cy"},
		{options{Where: []string{"hours>1"}}, `none of the files has a column "hours"`},
		{options{Where: []string{"kind=fax"}}, "no link in any of the files"},
		{options{Weight: "hours"}, "none of the files has the column that --weight names"},
		{options{Links: []string{"./calls.csv"}}, "given twice"},
		{options{Links: []string{"facts.tsv:source=x"}}, "give --links facts.tsv:source=x,source=… a number"},
		{options{Links: []string{"gone.csv"}}, "gone.csv: it cannot be read"},
	} {
		c.opts.Links = append([]string{"facts.tsv"}, c.opts.Links...)
		net, err := load(t.Context(), "calls.csv", c.opts)
		if err == nil && sketch(net) != c.want {
			t.Errorf("got %s, want %s", sketch(net), c.want)
		} else if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestQuestionAboutAFurtherFileIsAnsweredForItAlone(t *testing.T) {
	inFolderOfFiles(t)
	opts := options{Links: []string{"doubt.csv:header=yes"}, Time: "date"}
	_, err := load(t.Context(), "calls.csv", opts)
	question, asks := errors.AsType[*datasets.Question](err)
	if !asks || len(question.Answers[0]) != 1 || question.Answers[0][0].Option != datasets.OptionLinks {
		t.Fatalf("got %v, %+v", err, question)
	}
	opts.Links = append(opts.Links, question.Answers[0][0].Value)
	if got := fmt.Sprint(mustLoad(t, "calls.csv", opts).Kinds()); got != "[{calls 2 2} {doubt 3 3}]" {
		t.Errorf("with %s the kinds are %s", opts.Links[1], got)
	}
}
