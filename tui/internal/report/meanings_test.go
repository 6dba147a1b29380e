package report

import (
	"testing"

	"clx/engine"
)

func TestEveryMethodsScoreHasAMeaningInPlainWords(t *testing.T) {
	for _, method := range engine.AllMethods() {
		if meanings[method.ID] == "" {
			t.Errorf("%s has no entry in meanings", method.ID)
		}
	}
}
