package datasets_test

import (
	"archive/tar"
	"bytes"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"clx/datasets"
)

func parquetOf[Row any](t testing.TB, rows ...Row) string {
	t.Helper()
	var file bytes.Buffer
	err := parquet.Write(&file, rows, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(5000))
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func databaseOf(t testing.TB, statements string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "made.db")
	db, err := sql.Open("sqlite", path)
	if err == nil {
		_, err = db.Exec("PRAGMA synchronous = off;" + statements)
		err = errors.Join(err, db.Close())
	}
	content, readErr := os.ReadFile(path)
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func tarred(t testing.TB, namesAndContents ...string) string {
	t.Helper()
	var file bytes.Buffer
	w := tar.NewWriter(&file)
	for member := range slices.Chunk(namesAndContents, 2) {
		err := w.WriteHeader(&tar.Header{Name: member[0], Size: int64(len(member[1]))})
		if _, writeErr := w.Write([]byte(member[1])); errors.Join(err, writeErr) != nil {
			t.Fatal(err, writeErr)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

type call struct {
	From   string  `parquet:"from"`
	To     string  `parquet:"to"`
	Weight float64 `parquet:"weight"`
}

const callTables = `CREATE TABLE people (id, team); INSERT INTO people VALUES ('a', 'x'), ('b', 'y'), ('c', 'x');
	CREATE TABLE calls ("from", "to", weight); INSERT INTO calls VALUES ('a', 'b', 2.5), ('b', 'c', 1);`

func TestEveryContainerIsReadFromFilesPipesAndArchives(t *testing.T) {
	const lines = `{"from": "a", "to": "b", "weight": 2.5}` + "\n" + `{"to": "c", "from": "b", "weight": 1}` + "\n"
	var cases []readCase
	for name, text := range map[string]string{
		"parquet": parquetOf(t, call{"a", "b", 2.5}, call{"b", "c", 1}),
		"sqlite":  databaseOf(t, callTables),
		"jsonl":   lines,
		"wrapped": `{"m": {"p": 1}, "data": {"calls": [` + strings.Replace(lines, "\n", ",", 1) + `]}, "next": null}`,
		"tar": tarred(t, "x/README", "Calls", "x/._calls.csv", "\x00",
			"x/calls.csv", "from,to,weight\na,b,2.5\nb,c,1\n"),
	} {
		const want = "a-b:2.5, b-c"
		cases = append(cases,
			readCase{name: name + " file", file: "data", text: text, want: want},
			readCase{name: name + " pipe", text: text, want: want},
			readCase{name: name + " gzip", file: "data.gz", text: gzipped(t, text), want: want},
			readCase{name: name + " zip", text: zipped(t, "data", text), want: want},
			readCase{name: name + " as links", text: text, opts: options{Format: "edgelist"}, want: want},
		)
		if name == "tar" {
			text = text[:len(text)-1024-500]
		} else {
			text = text[:len(text)*2/3]
		}
		cases = append(cases, readCase{name: name + " cut", text: text, refusal: "cut short"})
		if name != "tar" {
			net := mustLoad(t, writeFile(t, "links", "a b\nb c\n"), options{})
			whole := cases[len(cases)-5].text
			if got := spellPairs(net, readPairText(t, net, whole).Pairs); got != "a>b b>c" {
				t.Errorf("%s as pairs: %s", name, got)
			}
		}
	}
	runCases(t, cases)
}

func TestParquetValues(t *testing.T) {
	type person struct {
		Name string `parquet:"name"`
	}
	type mail struct {
		From   person    `parquet:"from"`
		To     []person  `parquet:"to,list"`
		Date   time.Time `parquet:"date,timestamp(millisecond)"`
		Amount int64     `parquet:"cost,decimal(2:10)"`
		Due    int32     `parquet:"due,date"`
		Rate   *float32  `parquet:"rate,optional"`
	}
	rate, sent := float32(0.1), time.Date(2024, 1, 31, 10, 30, 0, 0, time.UTC)
	text := parquetOf(t,
		mail{person{"Ng, A"}, []person{{"b"}, {`c "C"`}}, sent, -12005, 365, &rate},
		mail{person{"b"}, nil, sent, 0, 0, nil},
		mail{person{"b"}, []person{{"d"}}, sent, 0, 0, nil},
	)
	reading, err := datasets.Read(t.Context(), "-",
		options{Stdin: strings.NewReader(text), Source: "from.name", Target: "to.name", Weight: "none"})
	if err != nil {
		t.Fatal(err)
	}
	var first []string
	for _, c := range reading.Columns {
		first = append(first, c.Name+"="+c.Values[0])
	}
	want := `from.name=Ng, A|to.name=["b", 'c "C"']|date=2024-01-31 10:30:00|cost=-120.05|due=1971-01-01|rate=0.1`
	if got := strings.Join(first, "|"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if net := reading.Network; net.NumNodes() != 4 || net.NumLinks() != 3 {
		t.Errorf("got %s", sketch(net))
	}
}

// Small whole numbers take a quicker way, which any other value must leave and come back to.
func TestParquetOfNumbersIsTheSameNetworkAsItsCSV(t *testing.T) {
	type link struct {
		Source int32  `parquet:"source"`
		Target *int64 `parquet:"target,optional"`
	}
	var rows []link
	csv := []byte("source,target\n")
	for i := range 40_000 {
		from, to := int32(i%1000), int64(i*i%997)
		switch i {
		case 9000:
			from = -1
		case 20_000:
			to = 1 << 40
		}
		rows, csv = append(rows, link{from, &to}), fmt.Appendf(csv, "%d,%d\n", from, to)
	}
	rows, csv = append(rows, link{Source: 5000}), append(csv, "5000,\n"...)
	got := mustLoad(t, writeFile(t, "a.parquet", parquetOf(t, rows...)), options{})
	if want := mustLoad(t, writeFile(t, "a.csv", string(csv)), options{}); sketch(got) != sketch(want) {
		t.Errorf("%d nodes and %d links, want %d and %d",
			got.NumNodes(), got.NumLinks(), want.NumNodes(), want.NumLinks())
	}
}

func TestDatabases(t *testing.T) {
	db := databaseOf(t, callTables)
	two := databaseOf(t, callTables+`CREATE TABLE mail (source, target); INSERT INTO mail VALUES ('a', 'c');`)
	runCases(t, []readCase{
		{name: "likeliest table", text: db, want: "a-b:2.5, b-c", note: `Read the table "calls" and not "people"`},
		{name: "chosen table", text: two, opts: options{Sheet: "MAIL"}, want: "a-c"},
		{name: "by its columns", text: db, opts: options{Source: "id", Target: "team"}, want: "a-x, b-y, c-x"},
		{name: "equal tables", text: two, refusal: `which of the tables "calls" and "mail"`},
		{name: "no such table", text: db, opts: options{Sheet: "x"}, refusal: `no table "x"…"people" and "calls"`},
		{name: "query", text: db, want: "a-c", opts: options{
			Query: "-- colleagues\nSELECT p.id source, q.id target " +
				"FROM people p JOIN people q USING (team) WHERE p.id < q.id;",
		}},
		{name: "faulty query", text: db, opts: options{Query: "select * from x"},
			refusal: "--query…no such table: x…calls"},
		{name: "query on text", text: "a b", opts: options{Query: "select 1"}, refusal: "no use for --query"},
		{name: "endless query", text: db, refusal: "does not fit in memory", opts: options{
			Memory: 2 << 20,
			Query:  "with recursive n(i) as (select 1 union all select i+1 from n) select i source, -i target from n",
		}},
	})
	net := mustLoad(t, writeFile(t, "links", "a b\nb c\n"), options{NodeTable: writeFile(t, "db", db)})
	if got := describe(net); got != "a team=x; b team=y; c team=x" {
		t.Errorf("as a node table: %s", got)
	}
}

func TestAQueryCanOnlyRead(t *testing.T) {
	for _, mode := range []string{"delete", "wal"} {
		content := databaseOf(t, "PRAGMA journal_mode = "+mode+";"+callTables)
		path := writeFile(t, "a b?#%.db", content)
		mustLoad(t, path, options{})
		for _, query := range []string{
			"DELETE FROM calls",
			"WITH x AS (SELECT 1) DELETE FROM calls RETURNING *",
			"SELECT 1; PRAGMA query_only = 0; DROP TABLE people; SELECT * FROM calls",
			"SELECT 1; PRAGMA query_only = 0; VACUUM INTO '" + filepath.Dir(path) + "/copy'; SELECT * FROM calls",
			"SELECT 1; ATTACH '" + filepath.Dir(path) + "/other' AS other; SELECT * FROM calls",
		} {
			_, err := load(t.Context(), path, options{Query: query})
			wantError(t, err, "--query")
		}
		after, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(filepath.Dir(path)); string(after) != content || len(files) != 1 {
			t.Errorf("in %s mode the database changed, or its folder did: %v", mode, files)
		}
	}
}

var recordCases = map[string][]readCase{
	"jsonl": {
		{name: "nested", opts: options{Source: "user.name", Target: "mentions.user.name"}, want: "a-b, a-c, b-c, d",
			text: `{"user": {"name": "a"}, "mentions": [{"user": {"name": "b"}}, {"user": {"name": "c"}}]}
			{"user": {"name": "d"}, "mentions": []}
			{"user": {"name": "b"}, "mentions": [{"user": {"name": "\u0063"}}], "late": NaN}`},
		{name: "one name or a list", text: `[{"from": "a", "to": ["b", "c"]}, {"from": "b", "to": "d"}]`,
			want: "a-b, a-c, b-d"},
		{name: "one record", file: "a.jsonl", text: `{"from": "a", "to": "b", "nodes": [{"n": 1}]}`, want: "a-b"},
		{name: "whole floats", text: "{\"from\": 1.0, \"to\": 2}\n{\"from\": 1, \"to\": 3}", want: "1-2, 1-3"},
		{name: "lists as records", text: "[\"a\", \"b\"]\n[\"b\", \"c\"]\n", want: "a-b, b-c"},
		{name: "picked columns", text: `[{"source": "db", "target": "b", "drug": "a"}]`,
			opts: options{Source: "drug", Target: "target"}, want: "a-b"},
		{name: "picked list", text: `{"links": [], "x": [{"from": "a", "to": "b"}]}`, opts: options{Sheet: "x"},
			want: "a-b"},
		{name: "no such list", text: `{"x": [{"from": "a", "to": "b"}]}`, opts: options{Sheet: "y"},
			refusal: `no list "y"…"x"`},
		{name: "broken line", text: "{\"from\": 1, \"to\": 2}\n{\"from\": 1, \"to\": 3}\n{\"from\" 1}\n",
			refusal: "line 3…not well formed"},
		{name: "no record", text: "{\"from\": 1, \"to\": 2}\n{\"from\": 1, \"to\": 3}\n7\n",
			refusal: "line 3…not a record"},
	},
	"bibtex": {
		{name: "both orders of a name, accents and macros", want: "Müller, Jörg-van Dam, Éva:2, O and P-van Dam, Éva",
			text: `% Exported by a@b.org
			@string{jm = "J{\"o}rg M\"uller"}
			@comment{@article{x, author = {No Body and No One}}}
			@Article{a, Author = jm # " and " # {\'{E}va van Dam}, year = 2001, title = {A {B}, c}}
			@book(b, author = "van Dam, {\'E}va AND Müller,
			  Jörg and others", date = {2003-04})
			@misc{c, author = {{O and P} and Éva~van Dam},}`},
		{name: "open entry", text: "@misc{a, author = {A and B}\n@misc{b, author = {C and D}}",
			refusal: "line 1…not closed"},
		{name: "open value", text: "\n@misc{a, author = {A and B", refusal: "line 2…ends inside"},
	},
	"ntriples": {
		{name: "literals are no nodes", want: "_:n-x:é, x:a,b-x:é", note: "Left out 1 literal",
			text: "# data\n<x:a,b> <x:p> <x:\\u00e9> .\n<x:a,b> <x:name> \"A \\\"a\\\" .\"@en .\n" +
				"<x:é> <x:p> _:n <x:graph> . # quad\n<x:z> <x:age> \"3\"^^<x:int>.\n"},
		{name: "no full stop", text: "<a> <p> <b> .\n<a> <p> <c>\n", refusal: "line 2…not a statement"},
		{name: "Turtle", text: "@prefix x: <http://x/> .\nx:a x:p x:b .\n", refusal: "Turtle"},
	},
}

func TestRecordsInText(t *testing.T) {
	for _, cases := range recordCases {
		runCases(t, cases)
	}
	net, err := loadText(recordCases["ntriples"][0].text, options{})
	if want := `x:a,b name=A "a" .`; err != nil || !strings.Contains(describe(net), want) {
		t.Errorf("%v; want %s", err, want)
	}
}

func TestForeignFilesAreRefusedByName(t *testing.T) {
	runCases(t, []readCase{
		{name: "xls", text: "\xd0\xcf\x11\xe0\xa1\xb1", refusal: "xls workbook…xlsx"},
		{name: "ods", text: zipped(t, "mimetype", "x", "content.xml", "x"), refusal: "ods…xlsx"},
		{name: "mat", text: "MATLAB 5.0 MAT-file\x00", refusal: "MATLAB…writematrix"},
		{name: "mat 4", file: "a.mat", text: "\x00\x00\x00\x00\x02\x00", refusal: "MATLAB"},
		{name: "text named mat", file: "a.mat", text: "a b\n", want: "a-b"},
		{name: "npy", text: "\x93NUMPY\x01\x00", refusal: "NumPy…savetxt"},
		{name: "npz", text: zipped(t, "data.npy", "x", "indices.npy", "x"), refusal: "NumPy"},
		{name: "rds", text: gzipped(t, "X\n\x00\x00\x00\x03"), refusal: "R data…write.csv"},
		{name: "rdata", text: gzipped(t, "RDX3\nX\n\x00"), refusal: "R data"},
		{name: "a gene", text: "PAR1 F2\n", want: "F2-PAR1"},
	})
}

func FuzzJSONRecords(f *testing.F) { fuzzFormat(f, "jsonl", caseTexts(recordCases["jsonl"])...) }
func FuzzBibTeX(f *testing.F)      { fuzzFormat(f, "bibtex", caseTexts(recordCases["bibtex"])...) }
func FuzzNTriples(f *testing.F)    { fuzzFormat(f, "ntriples", caseTexts(recordCases["ntriples"])...) }

func FuzzBinaryContainers(f *testing.F) {
	fuzzFormat(f, "", parquetOf(f, call{"a", "b", 2}),
		databaseOf(f, "PRAGMA page_size = 512;"+callTables), tarred(f, "a", "a b\n"))
}

func TestAFolderSuggestsItsFileOfLinks(t *testing.T) {
	folder := filepath.Dir(writeFile(t, "edge.csv", "a,b\n"))
	for _, name := range []string{"README.md", "node-label.csv", "num-edge-list.csv"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("a longer file"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_, err := load(t.Context(), folder, options{})
	wantError(t, err, "is a folder", `edge.csv"`)
}

func TestOtherProgramsQuirks(t *testing.T) {
	book := func(encode func(string) string, rows string) string {
		return zipped(t, "[Content_Types].xml", "<Types/>",
			"xl/workbook.xml", `<workbook><sheets><sheet name="S" id="r"/><sheet name="Module1" id=""/></sheets>`+
				`<calcPr fullCalcOnLoad="1"/></workbook>`,
			"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="r" Target="s.xml"/></Relationships>`,
			"xl/s.xml", encode("<worksheet><sheetData>"+rows+"</sheetData></worksheet>"))
	}
	plain := func(text string) string { return text }
	wide := func(text string) string {
		text = `<?xml version="1.0" encoding="UTF-16"?>` + text
		return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
	}
	row := func(a, b, third string) string {
		return `<row><c t="inlineStr"><v>` + a + `</v><is><t>` + a + `</t></is></c>` +
			`<c t="str"><v>` + b + "</v></c>" + third + "</row>"
	}
	runCases(t, []readCase{
		{name: "UTF-16 sheet", text: book(wide, row("a", "b", "")), want: "a-b"},
		{name: "a real 0", want: "a-b:2, c",
			text: book(plain, row("a", "b", "<c><f>1+1</f><v>2</v></c>")+row("b", "c", "<c><f>1-1</f><v>0</v></c>"))},
		{name: "booleans", opts: options{Where: []string{"3=TRUE"}}, want: "a-b",
			text: book(plain, row("a", "b", `<c t="b"><v>1</v></c>`)+row("b", "c", `<c t="b"><v>0</v></c>`))},
		{name: "stray byte", text: "é a\n\xe8 a\n", opts: options{Encoding: "utf-8"}, want: "a-è, a-é",
			note: "1 byte outside"},
		{name: "cited source", text: `{"edges": [{"from": "a", "to": "b", "source": "minutes"}]}`, want: "a-b"},
	})
}
