package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestASaveClearsWhatKilledSavesLeftAndNothingElse(t *testing.T) {
	folder := t.TempDir()
	plant := func(name string, age time.Duration) string {
		path, then := filepath.Join(folder, name), time.Now().Add(-age)
		if err := errors.Join(os.WriteFile(path, []byte("half"), 0o600), os.Chtimes(path, then, then)); err != nil {
			t.Fatal(err)
		}
		return path
	}
	random := strings.Repeat("A", 26) + temporarySuffix
	stays := map[string]bool{
		plant(temporaryStem("w.clx")+random, 0):     false,
		plant(temporaryPrefix+random, 2*time.Hour):  false,
		plant(temporaryStem("other.csv")+random, 0): true,
		plant(".clx-my-notes.tmp", 1000*time.Hour):  true,
	}
	// The inner save must leave the outer one's file, which is in use.
	path := filepath.Join(folder, "w.clx")
	err := Save(t.Context(), path, nil, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, Save(t.Context(), path, nil, func(io.Writer) error { return nil }))
	})
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range stays {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s should stay: %t, but: %v", filepath.Base(path), want, err)
		}
	}
}
