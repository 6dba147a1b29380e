package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"clx/datasets/internal/container"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table"
)

var sqliteFile = Format{
	ID:          source.SQLite,
	Description: "SQLite database: a table of links, or a query",
	Extensions:  []string{".sqlite", ".sqlite3", ".db"},
	title:       "a SQLite database",
	hasColumns:  true,
	hasSheets:   true,
	isBinary:    true,
	open:        withDatabase,
	read:        readAnyTable,
}

func withDatabase(in *source.Input, parts Parts, read func(*table.Table) error) error {
	db, err := container.OpenDatabase(in)
	if err != nil {
		return err
	}
	defer db.Close()
	var names []string
	for _, t := range db.Tables {
		names = append(names, t.Name)
	}
	if parts.Query != "" {
		rows, err := db.Query(parts.Query)
		if err != nil {
			return note.Errorf("%v: %w; the database's tables are %s", note.Query, err, phrase.Quoted(names))
		}
		return withRows(rows, table.Origin{Part: "query", Unit: "row", Named: true, Phrase: "from the query"}, read)
	}
	picked, err := parts.pick("table", names)
	if err != nil {
		return err
	}
	var best []string
	if picked >= 0 {
		best = names[picked:][:1]
	} else if best, err = likeliestTables(db, parts); err != nil {
		return err
	}
	t, err := openTable(db, best[0])
	if err != nil {
		return err
	}
	parts.noteUnread("table", names, best[0])
	if len(best) > 1 && parts.mayAsk {
		return askTable(best, t.Preview(), read(t))
	}
	return read(t)
}

func openTable(db *container.Database, name string) (*table.Table, error) {
	part := "table " + phrase.Quote(name)
	rows, err := db.Table(name)
	if err != nil {
		return nil, source.AtPlace(part, err)
	}
	return table.FromRows(rows, table.Origin{Part: part, Unit: "row", Named: true, Phrase: "in the " + part})
}

// likeliestTables lists the tables that look most like what is wanted, best first. Views count only if there
// is nothing else, as one may take long to compute.
func likeliestTables(db *container.Database, parts Parts) (names []string, err error) {
	type rated struct {
		name          string
		promise, rows int
	}
	candidates := slices.DeleteFunc(slices.Clone(db.Tables), func(t container.DatabaseTable) bool { return t.IsView })
	if len(candidates) == 0 {
		candidates = db.Tables
	}
	var tables []rated
	for _, candidate := range candidates {
		t, err := openTable(db, candidate.Name)
		if errors.Is(err, container.ErrSQL) && len(candidates) > 1 { // as it needs an extension of SQLite
			continue
		} else if err != nil {
			return nil, err
		}
		promise := parts.promise(t)
		if candidate.References > 1 && parts.mayAsk {
			promise = max(promise, table.NamedEnds)
		}
		if t.SampledRows() < 2 { // only its header
			promise = -1
		}
		tables = append(tables, rated{candidate.Name, promise, t.SampledRows()})
	}
	if len(tables) == 0 {
		return nil, errors.New("the database has no tables; give one that does")
	}
	slices.SortStableFunc(tables, func(a, b rated) int { return cmp.Or(b.promise-a.promise, b.rows-a.rows) })
	for _, t := range tables {
		if t.promise == tables[0].promise {
			names = append(names, t.name)
		}
	}
	return names, nil
}

// askTable offers tables that are equally likely. If reading the first raised a question of its own, the first
// answer settles that too.
func askTable(names []string, columns []note.Column, readErr error) error {
	const mostAnswers = 3
	q := &note.Question{
		Doubt:   fmt.Sprintf("it is unclear which of the tables %s holds the links", phrase.Quoted(names)),
		Columns: columns,
	}
	for _, name := range names[:min(len(names), mostAnswers)] {
		q.Answers = append(q.Answers, []note.Setting{note.Set(note.Sheet, name)})
	}
	if inner, ok := errors.AsType[*note.Question](readErr); ok && len(inner.Answers) > 0 {
		q.Answers[0] = append(q.Answers[0], inner.Answers[0]...)
	}
	return q
}
