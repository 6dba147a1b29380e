package cli

import "testing"

func TestPartOfANameListsEveryoneItFits(t *testing.T) {
	const people = "source,target\nAnn Lee,Ann Roy\nJosé Lee,Joanna Roy\nA Li,B Li\nC Li,D Li\nE Li,F Li\n" +
		"G Li,Ann Lee\n"
	for name, want := range map[string]string{
		"ann":   `did you mean "Ann Lee" or "Ann Roy"?`,
		"Jose":  `did you mean "José Lee"?`,
		"Li":    `did you mean "A Li", "B Li", "C Li", "D Li", "E Li" or one of 2 others?`,
		"Joann": `did you mean "Joanna Roy"?`,
		"?":     "names run from",
	} {
		piped(t, people, "rank - --node "+name).exits(exitFailure).says(want)
	}
}

func TestAnIDInPlaceOfANameLeadsToTheName(t *testing.T) {
	const genes = `graph [ node [ id 7 label "SRC" ] node [ id 8 label "MYC" ] edge [ source 7 target 8 ] ]`
	piped(t, genes, "rank - --node 7").exits(exitFailure).says(`give the node's name, "SRC"`)
}
