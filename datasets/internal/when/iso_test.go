package when

import (
	"math/rand/v2"
	"testing"
)

func TestTheQuickWayAgreesWithTheGeneralOne(t *testing.T) {
	random, quick := rand.New(rand.NewPCG(1, 1)), 0
	for range 20_000 {
		text := []byte([]string{"2024-02-28", "1999-12-31 23:59:59", "2001-01-01T00:00:00Z"}[random.IntN(3)])
		for range random.IntN(3) {
			text[random.IntN(len(text))] = "0123456789-: TZx"[random.IntN(16)]
		}
		if got, ok := plainISO(text); ok {
			var f fields
			if quick++; !f.scan(text) || f.moment() != got {
				t.Fatalf("%s is %+v, not %+v", text, f.moment(), got)
			}
		}
	}
	if quick < 5000 {
		t.Errorf("only %d took the quick way", quick)
	}
}
