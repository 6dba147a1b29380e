package paper

// printedTable is one half of Table A1 or A2, exactly as printed, but for two things: a pair's names
// are in alphabetical order, and Valjan, Gavrosh, Gavroch and Enjorlas have their usual spellings.
type printedTable struct {
	table, network, method string
	removed                string
	cases                  []printedCase
}

// printedCase is the column for one number of removed links.
type printedCase struct {
	ranks []int
	q     string // as text, since its last digit sets the tolerance
	eta   string // from the text, where it gives one
	qText string // another Q that the text gives for the same case
}

var printedTables = []printedTable{
	{"A1", "karate", "G", "33–34 1–2 1–3 2–3 3–33 1–4 32–34 9–34 2–4 1–14", []printedCase{
		{ranks: []int{1, 3, 7, 77, 6, 20, 5, 9, 28, 19}, q: "0.62", eta: "0.6"},
		{ranks: []int{1, 2, 5, 8, 7}, q: "2.28"},
		{ranks: []int{1, 3}, q: "4.17"},
	}},
	{"A1", "karate", "H", "33–34 1–3 1–2 1–4 2–3 1–14 9–34 3–33 3–4 32–34", []printedCase{
		{ranks: []int{1, 24, 3, 17, 25, 98, 5, 34, 57, 6}, q: "0.63", eta: "0.4", qText: "42.3"},
		{ranks: []int{1, 5, 4, 15, 16}, q: "1.88"},
		{ranks: []int{1, 2}, q: "6.21"},
	}},
	// The text says that G "always restores all removed links" here.
	{"A2", "lesmis", "G", "Javert–Valjean Gavroche–Marius Enjolras–Gavroche Marius–Valjean Thenardier–Valjean " +
		"Gavroche–Valjean Enjolras–Marius Bossuet–Gavroche Courfeyrac–Gavroche Javert–Thenardier", []printedCase{
		{ranks: []int{1, 5, 4, 2, 3, 7, 6, 9, 8, 10}, q: "105.8", eta: "1"},
		{ranks: []int{1, 3, 2, 5, 4}, q: "10.54", eta: "1"},
		{ranks: []int{1, 2}, q: "10.53", eta: "1"},
	}},
	{"A2", "lesmis", "H", "Enjolras–Gavroche Gavroche–Marius Gavroche–Valjean Bossuet–Gavroche Courfeyrac–Gavroche " +
		"Gavroche–Joly Bahorel–Gavroche Enjolras–Marius Bossuet–Enjolras Enjolras–Valjean", []printedCase{
		{ranks: []int{15, 7, 1, 9, 6, 14, 13, 12, 4, 24}, q: "42.3"},
		{ranks: []int{1, 2, 3, 4, 8}, q: "6.32"},
		{ranks: []int{5, 19}, q: "1.1"},
	}},
}
