package cli

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
)

// asProgram makes the test binary act as clx, for the tests that need a real process.
const asProgram = "CLX_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(Main())
	}
	_ = os.Setenv("CLX_RECENT", "none") // the tests' files do not belong in the user's list
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type result struct {
	t        *testing.T
	args     []string
	out, err string
	status   int
}

func runOn(ctx context.Context, t *testing.T, c console, stdin string, args ...string) result {
	var out, stderr strings.Builder
	c.in, c.err = strings.NewReader(stdin), &stderr
	if c.out == nil {
		c.out = &out
	}
	status := run(ctx, args, c)
	return result{t, args, out.String(), stderr.String(), status}
}

// clx runs a command line whose arguments hold no spaces, with no terminal.
func clx(t *testing.T, line string) result { return piped(t, "", line) }

func piped(t *testing.T, stdin, line string) result {
	return runOn(t.Context(), t, console{}, stdin, strings.Fields(line)...)
}

// links spells "a-b b-c:2" as an edge list.
func links(short string) string {
	return strings.NewReplacer(" ", "\n", "-", " ", ":", " ").Replace(short) + "\n"
}

func (r result) exits(status int) result {
	r.t.Helper()
	if r.status != status || (status != exitSuccess && r.out != "") {
		r.t.Fatalf("clx %q exited with %d, want %d\n%s%s", r.args, r.status, status, r.out, r.err)
	}
	return r
}

// prints and says ignore how the text is wrapped and aligned.
func (r result) prints(wanted ...string) result {
	r.t.Helper()
	return r.exits(exitSuccess).holds(r.out, wanted)
}

func (r result) says(wanted ...string) result {
	r.t.Helper()
	return r.holds(r.err, wanted)
}

func (r result) holds(stream string, wanted []string) result {
	r.t.Helper()
	for _, want := range wanted {
		if !strings.Contains(strings.Join(strings.Fields(stream), " "), want) {
			r.t.Errorf("clx %q: no %q in\n%s", r.args, want, stream)
		}
	}
	return r
}

// rows reads CSV output, the header included.
func (r result) rows() [][]string {
	r.t.Helper()
	return must(csv.NewReader(strings.NewReader(r.exits(exitSuccess).out)).ReadAll())
}

// scores reads rank's CSV output by "method source target".
func (r result) scores() map[string]float64 {
	r.t.Helper()
	scores := map[string]float64{}
	for _, row := range r.rows()[1:] {
		scores[row[0]+" "+row[2]+" "+row[3]] = must(strconv.ParseFloat(row[4], 64))
	}
	return scores
}

func decode[T any](r result) (value T) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.exits(exitSuccess).out), &value); err != nil {
		r.t.Fatalf("clx %q: %v in\n%s", r.args, err, r.out)
	}
	return value
}

func near(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }

func writeFile(path, content string) {
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		panic(err)
	}
}

func readFile(path string) string { return string(must(os.ReadFile(path))) }

func filesIn(folder string) (names []string) {
	for _, entry := range must(os.ReadDir(folder)) {
		names = append(names, entry.Name())
	}
	return names
}
