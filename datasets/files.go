package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/where"
	"clx/engine/nametext"
)

// file is one file of links.
type file struct {
	path   string
	shown  string // in errors
	label  string // in records, and in the notes on several files
	entry  string // of Options.Links; empty for the first file
	opts   Options
	shared []note.Option // the choices of columns that it need not have
	kind   string        // of its links, if it is one of several and they have no other
	draft  *draft.Draft  // closed
}

// ownSettings are the options that a further file may have for itself, under the names of their flags.
var ownSettings = []struct {
	option note.Option
	key    string
	field  func(*Options) *string
}{
	{note.Source, "source", func(o *Options) *string { return &o.Source }},
	{note.Target, "target", func(o *Options) *string { return &o.Target }},
	{note.Weight, "weight", func(o *Options) *string { return &o.Weight }},
	{note.Time, "time", func(o *Options) *string { return &o.Time }},
	{note.Relation, "relation", func(o *Options) *string { return &o.Relation }},
	{note.Together, "together", func(o *Options) *string { return &o.Together }},
	{note.Split, "split", func(o *Options) *string { return &o.Split }},
	{note.DateOrder, "dates", func(o *Options) *string { return &o.DateOrder }},
	{note.Sheet, "sheet", func(o *Options) *string { return &o.Sheet }},
	{note.Query, "query", func(o *Options) *string { return &o.Query }},
	{note.Format, "input-format", func(o *Options) *string { return &o.Format }},
	{note.Encoding, "encoding", func(o *Options) *string { return &o.Encoding }},
	{note.Header, "header", nil},
	{note.OneMode, "one-mode", nil},
}

// columnSettings is how many of ownSettings, from the first, pick a column.
const columnSettings = 6

// settingStart finds a key only after a colon or a comma, so that a value may hold either.
var settingStart = func() *regexp.Regexp {
	var keys []string
	for _, s := range ownSettings {
		keys = append(keys, s.key)
	}
	return regexp.MustCompile(`[:,](` + strings.Join(keys, "|") + `)=`)
}()

// LinkPath gives the file that an entry of [Options.Links] names. The rest of the entry is its own settings.
func LinkPath(entry string) string {
	for _, at := range settingStart.FindAllStringIndex(entry, -1) {
		if entry[at[0]] == ':' && !isFile(entry) {
			return entry[:at[0]]
		}
	}
	return entry
}

// applyOwn sets what follows the path in an entry of Links, and gives the options that it has set.
func (o *Options) applyOwn(settings string) (set []note.Option, err error) {
	starts := settingStart.FindAllStringSubmatchIndex(settings, -1)
	for i, at := range starts {
		key, value := settings[at[2]:at[3]], settings[at[1]:]
		if i+1 < len(starts) {
			value = settings[at[1]:starts[i+1][0]]
		}
		for _, s := range ownSettings {
			switch {
			case s.key != key:
				continue
			case s.field != nil:
				*s.field(o) = value
			case value != note.Yes && value != note.No:
				return nil, fmt.Errorf("%s is yes or no, not %s", key, phrase.Quote(value))
			case s.option == note.Header:
				o.Header = map[string]Header{note.Yes: HeaderPresent, note.No: HeaderAbsent}[value]
			default:
				o.OneMode = value == note.Yes
			}
			set = append(set, s.option)
		}
	}
	return set, nil
}

// filesOf lists the files to read, each with its options. A column that is chosen by name is chosen in every
// file that has it; what else says how a file is written holds for the first alone.
func filesOf(first string, opts Options) ([]file, error) {
	files := []file{{path: first, opts: opts}}
	further := Options{
		TwoMode: opts.TwoMode, Project: opts.Project, KeepConjectural: opts.KeepConjectural, Where: opts.Where,
		DateOrder: opts.DateOrder, Stdin: opts.Stdin,
	}
	var shared []note.Option
	for _, s := range ownSettings[:columnSettings] {
		column := *s.field(&opts)
		if _, err := strconv.Atoi(column); err != nil && column != "" {
			*s.field(&further) = column
			if !strings.EqualFold(column, draft.None) {
				shared = append(shared, s.option)
			}
		}
	}
	for i, entry := range opts.Links {
		f := file{path: LinkPath(entry), entry: entry, opts: further}
		// The answer to a question about a file repeats its entry with more settings.
		if entry == "" || slices.ContainsFunc(opts.Links[i+1:], func(later string) bool {
			return later == entry || strings.HasPrefix(later, f.nextSetting())
		}) {
			continue
		}
		if filepath.Clean(entry) == filepath.Clean(first) {
			return nil, fmt.Errorf("%s is given twice, which would count each of its links twice", phrase.Quote(entry))
		}
		own, err := f.opts.applyOwn(entry[len(f.path):])
		if err != nil {
			return nil, source.InFile(f.path, err)
		}
		f.shared = slices.DeleteFunc(slices.Clone(shared), func(o note.Option) bool { return slices.Contains(own, o) })
		files = append(files, f)
		files[0].shared = shared
	}
	nameFiles(files)
	return files, nil
}

// nameFiles labels each file as briefly as tells it from the others, and names its kind after it.
func nameFiles(files []file) {
	for i := range files {
		f := &files[i]
		f.shown, f.label = f.path, filepath.Base(f.path)
		if f.path == "-" {
			f.shown, f.label = "standard input", "stdin"
		}
		if len(files) == 1 {
			return
		}
		f.kind = cmp.Or(withoutExtensions(f.label), f.label)
		for j, other := range files {
			switch {
			case j == i:
			case other.path == f.path && f.opts.Sheet != "":
				f.label, f.kind = filepath.Base(f.path)+" ("+f.opts.Sheet+")", f.opts.Sheet
			case other.path != f.path && filepath.Base(other.path) == filepath.Base(f.path):
				f.label = f.path
			}
		}
	}
}

// withoutExtensions drops a file's extension, and that of its compression.
func withoutExtensions(name string) string {
	if slices.Contains([]string{".gz", ".bz2", ".xz", ".zst", ".zip"}, strings.ToLower(filepath.Ext(name))) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// conditions are the network's, with the file's own order of day and month.
func (f file) conditions(shaping draft.Options) []where.Condition {
	conditions := slices.Clone(shaping.Where)
	for i := range conditions {
		conditions[i].Order = f.draft.DateOrder
	}
	return conditions
}

// nextSetting is the file's entry, ready for one more setting.
func (f file) nextSetting() string {
	if f.entry == f.path {
		return f.entry + ":"
	}
	return f.entry + ","
}

// asOwn turns settings that would mend a further file's reading into a longer entry for it.
func (f file) asOwn(settings ...Setting) (turned []Setting) {
	var own []string
	for _, setting := range settings {
		before := len(own)
		for _, s := range ownSettings {
			if s.option == setting.Option && f.entry != "" {
				own = append(own, s.key+"="+cmp.Or(setting.Value, "…"))
			}
		}
		if len(own) == before {
			turned = append(turned, setting)
		}
	}
	if own != nil {
		turned = append(turned, note.Set(note.Links, f.nextSetting()+strings.Join(own, ",")))
	}
	return turned
}

func (f file) oneAsOwn(setting Setting) Setting { return f.asOwn(setting)[0] }

// tell makes a note say which of several files it is about.
func (f file) tell(n note.Note) note.Note {
	if f.kind == "" {
		return n
	}
	return n.Through(f.oneAsOwn).After(nametext.Visible(f.label) + ": ")
}

// blame gives an error that is not nil the file's name, and remedies that apply to that file.
func (f file) blame(err error) error {
	if question, isQuestion := errors.AsType[*Question](err); isQuestion && f.entry != "" {
		own := *question
		own.Answers = nil
		for _, answer := range question.Answers {
			own.Answers = append(own.Answers, f.asOwn(answer...))
		}
		return source.InFile(f.shown, &own)
	}
	if err = source.InFile(f.shown, err); f.entry != "" {
		return note.Through(err, f.oneAsOwn)
	}
	return err
}
