package cli

import "testing"

func TestFurtherFilesOfLinksAreNoPartOfTheTruth(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("calls.txt", links("a-b b-c"))
	writeFile("meetings.txt", links("c-d d-e"))
	writeFile("truth.txt", links("a-c"))
	clx(t, "evaluate calls.txt --links meetings.txt --truth truth.txt -m CN --format json").
		prints("1 new link from truth.txt; left out: 0 already")
}
