package casefile

import (
	"context"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// marked reads "confirmed:a note" as a mark on Ann – Di, and "" as none.
func marked(spec string) *Mark {
	if spec == "" {
		return nil
	}
	status, note, _ := strings.Cut(spec, ":")
	return &Mark{Ends: Ends{Source: "Ann", Target: "Di"}, Status: Status(status), Note: note}
}

func listOf(spec string) []Mark {
	if spec == "" {
		return []Mark{}
	}
	return []Mark{*marked(spec)}
}

func TestAChangeAndItsUndoKeepAnotherProgramsWork(t *testing.T) {
	for _, c := range []struct{ before, after, inFile, want string }{
		{"", "confirmed", "", "confirmed"},
		{"", "confirmed", "open:theirs", "confirmed:theirs"},
		{"", "open:ours", "dismissed", "dismissed:ours"},
		{"", "open:ours", "open:theirs", "open:theirs | ours"},
		{"open:old", "open:ours", "confirmed:old", "confirmed:ours"},
		{"open:old", "open", "open:theirs", "open:theirs"},
		{"open", "dismissed", "confirmed", "dismissed"},
		{"open", "dismissed", "", "dismissed"},
		{"dismissed:old", "", "dismissed:old", ""},
		{"dismissed", "", "dismissed:theirs", "open:theirs"},
		{"open", "", "confirmed", "confirmed"},
		{"same", "", "same:theirs", "same:theirs"},
		{"same", "distinct", "same:theirs", "distinct:theirs"},
	} {
		got, made := Change{Before: marked(c.before), After: marked(c.after)}.Onto(listOf(c.inFile))
		if !reflect.DeepEqual(got, listOf(c.want)) {
			t.Errorf("%+v: got %+v", c, got)
		}
		if undone, _ := made.Reversed().Onto(got); !reflect.DeepEqual(undone, listOf(c.inFile)) {
			t.Errorf("%+v: undoing left %+v", c, undone)
		}
	}
}

func TestUndoLeavesWhatCameAfter(t *testing.T) {
	for since, want := range map[string]string{
		"confirmed:theirs": "open:theirs", "dismissed": "dismissed", "": "", "confirmed": "",
	} {
		got, _ := Change{After: marked("confirmed")}.Reversed().Onto(listOf(since))
		if !reflect.DeepEqual(got, listOf(want)) {
			t.Errorf("after %q, undoing left %+v", since, got)
		}
	}
}

func TestAPairHoldsOneMarkForEachQuestion(t *testing.T) {
	var c Case
	ofKind, back := *marked("open"), Mark{Ends: Ends{Source: "Di", Target: "Ann"}, Status: Confirmed}
	ofKind.Kind = "met"
	for _, mark := range []Mark{*marked("dismissed"), *marked("same"), ofKind, *marked("distinct"), back} {
		c.Marks = with(c.Marks, mark)
	}
	if want := []Mark{back, *marked("distinct"), ofKind}; !reflect.DeepEqual(c.Marks, want) {
		t.Errorf("got %+v", c.Marks)
	}
}

func startCase(c *Case) error {
	c.Data.Network = "karate"
	return nil
}

func TestWithoutLocksACaseIsSavedWithAWarning(t *testing.T) {
	defer func(real func(*flock.Flock, context.Context, time.Duration) (bool, error)) { tryLock = real }(tryLock)
	path := filepath.Join(t.TempDir(), "w.clx")
	if saved := must(Update(t.Context(), path, startCase)); saved.Warning != "" {
		t.Errorf("with locks: %s", saved.Warning)
	}
	for _, cause := range []error{syscall.ENOLCK, syscall.ENOSYS, syscall.EOPNOTSUPP} {
		tryLock = func(*flock.Flock, context.Context, time.Duration) (bool, error) { return false, cause }
		if saved, err := Update(t.Context(), path, startCase); err != nil || saved.Warning == "" {
			t.Errorf("%v: the warning is %q, and the error %v", cause, saved.Warning, err)
		}
	}
}

// NFS refuses to lock any other.
func TestTheLockIsOnAFileOpenForWriting(t *testing.T) {
	path := filepath.Join(must(filepath.EvalSymlinks(t.TempDir())), "w.clx")
	defer must(lock(t.Context(), path))()
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	if len(descriptors) == 0 {
		t.Skip("this system does not list open files in /proc")
	}
	if !slices.ContainsFunc(descriptors, func(descriptor string) bool {
		target, _ := os.Readlink(descriptor)
		return strings.HasSuffix(target, ".w.clx.lock") && must(os.Lstat(descriptor)).Mode()&0o200 != 0
	}) {
		t.Error("the lock's file is not open for writing")
	}
}

func TestACaseIsKnownByItsContent(t *testing.T) {
	path := filepath.Join(t.TempDir(), "w.bak")
	for content, want := range map[string]bool{
		`{"clx_case": 1, "data": {`:                        true,
		"\ufeff" + `{"data": {"a": [1]}, "clx_case": 7}`:   true,
		`{"nodes": [{"id": "clx_case", "clx_case": 1}]}`:   false,
		`{"clx_case": ["Ann", "Bo"], "Ann": ["clx_case"]}`: false,
		"a,b\n\"clx_case\",Ann\n":                          false,
	} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil || Opens(path) != want {
			t.Errorf("%s: want %t (%v)", content, want, err)
		}
	}
}
