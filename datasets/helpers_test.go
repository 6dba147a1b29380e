package datasets_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
)

// sketch spells a network as its links and then its isolated nodes, in the engine's order:
// "a-b, b-c:2.5, z". A star marks a node on the second side.
func sketch(net *engine.Network) string {
	name := func(node int) string {
		if net.OnSecondSide(node) {
			return net.NodeName(node) + "*"
		}
		return net.NodeName(node)
	}
	var parts []string
	for pair, weight := range net.Links() {
		part := name(pair.A) + "-" + name(pair.B)
		if weight != 1 {
			part += fmt.Sprint(":", weight)
		}
		parts = append(parts, part)
	}
	for node := range net.NumNodes() {
		if net.Degree(node) == 0 {
			parts = append(parts, name(node))
		}
	}
	return strings.Join(parts, ", ")
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// load words options as the command line does, which keeps the expected messages easy to read.
func load(ctx context.Context, network string, opts datasets.Options) (*engine.Network, error) {
	opts.Spell = asFlag
	return datasets.Load(ctx, network, opts)
}

func asFlag(s datasets.Setting) string {
	flags := map[datasets.Option]string{datasets.OptionFormat: "--input-format", datasets.OptionNodeTables: "--nodes"}
	field := strings.TrimPrefix(datasets.Setting{Option: s.Option}.String(), "Options")
	flag := cmp.Or(flags[s.Option], "-"+strings.ToLower(capital.ReplaceAllString(field[1:], "-$0")))
	switch s.Value {
	case "", "yes":
		return flag
	case "no":
		return "--no-" + flag[2:]
	}
	return flag + " " + s.Value
}

var capital = regexp.MustCompile("[A-Z]")

func loadText(content string, opts datasets.Options) (*engine.Network, error) {
	opts.Stdin = strings.NewReader(content)
	return load(context.Background(), "-", opts)
}

func mustLoad(t testing.TB, network string, opts datasets.Options) *engine.Network {
	t.Helper()
	net, err := load(t.Context(), network, opts)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func exported(t testing.TB, net *engine.Network, format string, conjectures []datasets.Conjecture) string {
	t.Helper()
	var out bytes.Buffer
	if err := datasets.Write(&out, net, format, conjectures); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func writableFormats() (ids []string) {
	for _, f := range datasets.Formats() {
		if f.Writable {
			ids = append(ids, f.ID)
		}
	}
	return ids
}

func wantError(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q lacks %q", err, part)
		}
	}
}

func wantNote(t testing.TB, net *engine.Network, part string) {
	t.Helper()
	if !slices.ContainsFunc(net.Notes(), func(note string) bool { return strings.Contains(note, part) }) {
		t.Errorf("notes %q lack %q", net.Notes(), part)
	}
}

// readCase is a file and what it means, worked out from the format's rules.
type readCase struct {
	name, text string
	file       string // its name; standard input if empty
	opts       datasets.Options
	want, note string // a sketch, and part of a note
	refusal    string // instead, parts of the error, separated by "…"
}

func runCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			network := "-"
			if c.opts.Stdin = strings.NewReader(c.text); c.file != "" {
				network = writeFile(t, c.file, c.text)
			}
			net, err := load(t.Context(), network, c.opts)
			if c.refusal != "" {
				wantError(t, err, strings.Split(c.refusal, "…")...)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := sketch(net); got != c.want {
				t.Errorf("got  %q\nwant %q\nnotes %q", got, c.want, net.Notes())
			}
			wantNote(t, net, c.note)
		})
	}
}

// sharedPath finds a file of the public data that is kept beside the project, or skips the test.
func sharedPath(t testing.TB, parts ...string) string {
	t.Helper()
	path := filepath.Join("..", "..", "shared", filepath.Join(parts...))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent; its terms keep it out of the project", path)
	}
	return path
}
