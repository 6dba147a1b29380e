package rowstore

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fill adds rows of every sort over several blocks, and gives each as "line:cell|cell".
func fill(t *testing.T, s *Store) (want []string) {
	t.Helper()
	random, line := rand.New(rand.NewPCG(1, 1)), 0
	for len(want) < 20_000 {
		line += random.IntN(3)
		var err error
		if random.IntN(4) == 0 {
			err = s.AddPairs(line, []int32{int32(line), 0, 7, 1 << 23})
			want = append(want, fmt.Sprintf("%d:%[1]d|0", line), fmt.Sprintf("%d:7|8388608", line+1))
			line++
		} else {
			cells := [][]byte{nil, fmt.Append(nil, len(want)), []byte(strings.Repeat("x", random.IntN(200)))}
			err = s.Add(line, cells)
			want = append(want, spell(line, cells))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	return want
}

func spell(line int, cells [][]byte) string {
	return fmt.Sprintf("%d:%s", line, bytes.Join(cells, []byte("|")))
}

func TestRowsComeBackFromMemoryAndDisk(t *testing.T) {
	const inMemory = 200 << 10
	folder := t.TempDir()
	for _, temporary := range []string{folder, filepath.Join(folder, "absent")} {
		t.Setenv("TMPDIR", temporary)
		t.Setenv("TMP", temporary)
		var held int64
		s := New(inMemory, func(bytes int64) error { held += bytes; return nil })
		want := fill(t, s)
		if hasDisk := temporary == folder; (held <= inMemory) != hasDisk {
			t.Errorf("with a disk %v, held %d bytes", hasDisk, held)
		}
		rows := s.From(5)
		for _, row := range want[5:] {
			if cells, err := rows.Next(); err != nil || spell(rows.Line(), cells) != row {
				t.Fatalf("got %s, %v; want %s", spell(rows.Line(), cells), err, row)
			}
		}
		if cells, err := rows.Next(); cells != nil || err != nil {
			t.Errorf("after the last row came %q, %v", cells, err)
		}
		for _, row := range rand.New(rand.NewPCG(2, 2)).Perm(len(want))[:500] {
			var got string
			err := s.Row(row, func(line int, cells [][]byte) { got = spell(line, cells) })
			if err != nil || got != want[row] {
				t.Fatalf("row %d is %s, %v; want %s", row, got, err, want[row])
			}
		}
		if s.file != nil {
			_ = s.file.Close()
		}
		if left, _ := os.ReadDir(folder); len(left) > 0 {
			t.Errorf("left %v behind", left)
		}
	}
}

func TestRowsSurviveADiskThatFails(t *testing.T) {
	s := New(0, func(int64) error { return nil })
	readOnly, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	s.file = readOnly
	rows := s.From(0)
	for _, want := range fill(t, s) {
		if cells, err := rows.Next(); err != nil || spell(rows.Line(), cells) != want {
			t.Fatalf("got %s, %v; want %s", spell(rows.Line(), cells), err, want)
		}
	}
}
