package datasets_test

import (
	"strings"
	"testing"
)

// rawWorkbook wraps one sheet's XML. Its styles are 1 for a built-in date, 2 for a custom date and time, 3 for a
// time of day, 4 for a duration and 5 for money; its shared strings are "Ann" in two runs, and "Bo".
func rawWorkbook(t testing.TB, settings, sheet string) string {
	return zipped(
		t,
		"[Content_Types].xml",
		"<Types/>",
		"xl/workbook.xml",
		`<workbook xmlns:r="r">`+settings+`<sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels",
		`<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/>
			<Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/>
			<Relationship Id="c" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
		"xl/styles.xml",
		`<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]dd/mm/yy\ hh:mm"/>
			<numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/>
			</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/>
			<xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`,
		"xl/texts.xml",
		`<sst><si><r><t>A</t></r><r><t>nn</t></r><rPh><t>an</t></rPh></si><si><t>B_x006F_</t></si></sst>`,
		"xl/s.xml",
		"<worksheet>"+sheet+"</worksheet>",
	)
}

// sheetRow makes a row of cells, each given as XML or as plain text.
func sheetRow(cells ...string) string {
	for i, c := range cells {
		if !strings.HasPrefix(c, "<") {
			cells[i] = `<c t="inlineStr"><is><t>` + c + `</t></is></c>`
		}
	}
	return "<row>" + strings.Join(cells, "") + "</row>"
}

func TestCellsReadAsTheyAreShown(t *testing.T) {
	for _, c := range []struct{ settings, cell, want string }{
		{"", `<c s="1"><v>45352</v></c>`, "2024-03-01"},
		{"", `<c s="1"><v>1</v></c>`, "1900-01-01"},
		{`<workbookPr date1904="1"/>`, `<c s="1"><v>1</v></c>`, "1904-01-02"},
		{"", `<c s="2"><v>45352.75</v></c>`, "2024-03-01 18:00:00"},
		{"", `<c s="3"><v>0.3333333333</v></c>`, "08:00:00"},
		{"", `<c s="4"><v>1.5</v></c>`, "1.5"},
		{"", `<c s="5"><v>2.2000000000000002</v></c>`, "2.2"},
		{"", `<c t="d"><v>2024-03-01T00:00:00Z</v></c>`, "2024-03-01"},
		{"", `<c><v>3.80501234567E11</v></c>`, "380501234567"},
		{"", `<c><v>12345678901234567891</v></c>`, "12345678901234567891"},
		{"", `<c><v>7.0</v></c>`, "7"},
		{"", `<c><f>3+4</f><v>7</v></c>`, "7"},
		{"", `<c t="s"><v>0</v></c>`, "Ann"},
		{"", `<c t="s"><v>1</v></c>`, "Bo"},
	} {
		book := rawWorkbook(t, c.settings, sheetRow("source", "target")+sheetRow(c.cell, "z"))
		runCases(t, []readCase{{name: c.want, text: book, opts: options{Source: "1", Target: "2"}, want: c.want +
			"-z"}})
	}
}

func TestFaultsInWorkbooks(t *testing.T) {
	header, ends := sheetRow("source", "target"), options{Source: "1", Target: "2"}
	merged := sheetRow("Calls") + header + "<row/>" + sheetRow("a", "b") + sheetRow("<c/>", "c") +
		sheetRow("<c/>", "d") +
		`<mergeCell ref="A1:B1"/><mergeCell ref="A2:A3"/><mergeCell ref="B2:B3"/><mergeCell ref="A4:A5"/>`
	whole := rawWorkbook(t, "", header+sheetRow("a", "b"))
	checksum := strings.LastIndex(whole, "PK\x01\x02") + 16
	runCases(t, []readCase{
		{name: "merged cells", text: rawWorkbook(t, "", merged), want: "a-b, a-c, d"},
		{name: "wrong checksum", text: whole[:checksum] + "oops" + whole[checksum+4:], refusal: "damaged…checksum"},
		{name: "broken XML", text: rawWorkbook(t, "", header+sheetRow("a", "b")+"<row><c></row>"),
			refusal: "damaged…row 3"},
		{name: "lost text", text: rawWorkbook(t, "", header+sheetRow("a", `<c t="s"><v>2</v></c>`)),
			refusal: "damaged…lacks"},
		{name: "formula for a name", text: rawWorkbook(t, "", header+sheetRow("a", "<c><f>A2</f><v/></c>")),
			refusal: "no stored value…B2"},
		{
			name: "placeholder for a name", refusal: "no stored value…B2",
			text: rawWorkbook(t, `<calcPr fullCalcOnLoad="1"/>`, header+sheetRow("a", "<c><f>A2</f><v>0</v></c>")),
		},
		{
			name: "formula elsewhere", opts: ends, want: "a-b", note: "no stored value, the first in C2",
			text: rawWorkbook(t, "", sheetRow("source", "target", "remark")+sheetRow("a", "b", "<c><f>A2</f></c>")),
		},
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sheetRow("a", `<c r="C1" t="s"><v>0</v></c>`, `<c s="2"><f>1</f><v>4.5</v></c>`) + `<mergeCell ref="A1:A2"/>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		_, err := loadText(rawWorkbook(t, "", sheet), options{})
		if err != nil && (strings.Contains(err.Error(), "fault in clx") || hasControls(err.Error())) {
			t.Fatalf("%q", err)
		}
	})
}
