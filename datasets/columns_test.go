package datasets_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var tableTrials = flag.Int("tables", 100, "how many random tables each property of columns is tried on")

// Ways to write a node, where X stands for a or b.
var nodeSpellings = []string{"<X>", "<X tag>", "<X id>", "<X name>", "+44<X id>", "AC-<X>", "<X name>@x.test"}

// column is a heading, with a template for its cells.
type column struct{ heading, cells string }

var bystanders = []column{
	{"id", "<row 1>"}, {"record", "R<row 5000>"}, {"date", "<date>"}, {"time", "<date 15:04>"}, {"ts", "<unix>"},
	{"t", "<tick 400>"}, {"step", "<step 7>"}, {"amount", "<amount>"}, {"fee", "<amount>"}, {"count", "<count 40>"},
	{"seconds", "<int 600>"}, {"stars", "<int 5>"}, {"year", "20<of 19/20/21/22>"}, {"flagged", "<of 0/1>"},
	{"channel", "<of web/app/desk>"}, {"clerk", "<word 30>"}, {"memo", "about <int 900>"}, {"source", "Leak"},
	{"remark", "<of /soon/late>"}, {"paid in", "<of EUR/USD/GBP/JPY>"}, {"held in", "<of EUR/USD/GBP/JPY>"},
}

var (
	endHeadings = [][2]string{
		{"from", "to"}, {"payer", "payee"}, {"id_a", "id_b"}, {"account", "other"}, {"giver", "taker"},
	}
	neutralHeadings = strings.Fields(`alfa bravo delta echo golf hotel india kilo lima mike oscar papa romeo tango`)
)

func pickOne[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

func endColumns(spelling string, headings [2]string) []column {
	return []column{
		{headings[0], strings.ReplaceAll(spelling, "X", "a")},
		{headings[1], strings.ReplaceAll(spelling, "X", "b")},
	}
}

func tableOf(random *rand.Rand, columns []column, headed bool, list [][2]int) string {
	var headings, cells []string
	for _, c := range columns {
		headings, cells = append(headings, c.heading), append(cells, c.cells)
	}
	text := invent(random, strings.Join(cells, ","), list)
	if headed {
		return strings.Join(headings, ",") + "\n" + text
	}
	return text
}

// sameLinks compares a table's network with that of its two ends alone, whatever the weights.
func sameLinks(t *testing.T, text string, ends []column, list [][2]int) (asked bool) {
	t.Helper()
	got, err := loadText(text, options{})
	if answers(err) != nil {
		return true
	}
	if err != nil {
		t.Errorf("%v\n%.300s", err, text)
		return false
	}
	want := map[[2]string]bool{}
	for line := range strings.FieldsSeq(tableOf(nil, ends, false, list)) {
		a, b, _ := strings.Cut(line, ",")
		want[[2]string{a, b}], want[[2]string{b, a}] = true, true
	}
	records := 0
	for record := range got.Records() {
		records++
		if !want[[2]string{got.NodeName(record.From), got.NodeName(record.To)}] {
			records = -1
			break
		}
	}
	if records != len(list) {
		t.Errorf("a wrong network, with the notes %q, from\n%.300s", got.Notes(), text)
	}
	return false
}

func TestPermutingRenamingAndAddingColumnsKeepsTheNetworkOrAsks(t *testing.T) {
	asked := 0
	for seed := range uint64(*tableTrials) {
		random := rand.New(rand.NewPCG(seed, 2))
		nodes := 10 + random.IntN(90)
		list := among(nodes, nodes*(2+random.IntN(3)))(random)
		ends := endColumns(pickOne(random, nodeSpellings), pickOne(random, endHeadings))
		columns := slices.Clone(ends)
		for _, i := range random.Perm(len(bystanders))[:2+random.IntN(5)] {
			columns = append(columns, bystanders[i])
		}
		if random.IntN(3) == 0 {
			columns = append(columns, endColumns("unit<X 6>", [2]string{"unit_1", "unit_2"})...)
		}
		random.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
		renamed := pickOne(random, []float64{0, 0.5, 1})
		for i := range columns {
			if random.Float64() < renamed {
				columns[i].heading = neutralHeadings[i]
			}
		}
		if sameLinks(t, tableOf(random, columns, random.IntN(4) > 0, list), ends, list) {
			asked++
		}
	}
	t.Logf("asked about %d of %d tables", asked, *tableTrials)
	if 4*asked > *tableTrials {
		t.Errorf("asked about %d of %d tables, though their ends are mostly plain", asked, *tableTrials)
	}
}

func TestOrdinaryEdgeListsAreNeverAskedAbout(t *testing.T) {
	shaped := func(link func(i int) [2]int) func(size int) pairs {
		return func(size int) pairs {
			return func(*rand.Rand) (list [][2]int) {
				for i := range size {
					list = append(list, link(i+1))
				}
				return list
			}
		}
	}
	shapes := []func(size int) pairs{
		func(size int) pairs { return among(size/2+3, size) },
		func(size int) pairs { return among(size/8+3, size).sorted() },
		func(size int) pairs { return among(100*size, size) },
		func(size int) pairs { return among(100*size, size).sorted() },
		shaped(func(i int) [2]int { return [2]int{i, i + 1} }),            // a path
		shaped(func(i int) [2]int { return [2]int{1, i + 1} }),            // a star
		shaped(func(i int) [2]int { return [2]int{i + 1, 1} }),            // and the other way round
		shaped(func(i int) [2]int { return [2]int{i + 1, (i + 1) / 2} }),  // a tree
		shaped(func(i int) [2]int { return [2]int{400 + i/4, 1 + i%23} }), // two-mode
	}
	extras := [][]column{
		nil, {{"weight", "1"}}, {{"weight", "<int 5>"}}, {{"weight", "<int 100>"}}, {{"value", "<amount>"}},
		{{"n", "<count 90>"}}, {{"time", "<unix>"}}, {{"rating", "<int 10>"}, {"time", "<unix>"}}, {{"date", "<date>"}},
		{{"kind", "<of friend/foe>"}}, {{"weight", "<amount>"}, {"kind", "<of friend/foe/kin>"}},
		{{"length", "<int 100>"}, {"capacity", "<int 30>"}},
	}
	for seed := range uint64(*tableTrials) {
		random := rand.New(rand.NewPCG(seed, 3))
		list := pickOne(random, shapes)(pickOne(random, []int{5, 12, 40, 300}))(random)
		ends := endColumns(pickOne(random, nodeSpellings), pickOne(random, endHeadings[:3]))
		headed := random.IntN(3) == 0
		text := tableOf(random, slices.Concat(ends, pickOne(random, extras)), headed, list)
		if sameLinks(t, text, ends, list) {
			t.Errorf("asked about %d rows:\n%.200s", len(list), text)
		}
	}
}
