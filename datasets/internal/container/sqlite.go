package container

import (
	"bytes"
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/engine/nametext"
)

// Database is a SQLite file that can only be read.
type Database struct {
	Tables []DatabaseTable

	in      *source.Input
	db      *sql.DB
	conn    *sql.Conn
	results []*sql.Rows
	copied  string // the path of a temporary copy, if there is one
}

// DatabaseTable is a table or a view.
type DatabaseTable struct {
	Name   string
	IsView bool
	// References counts its foreign keys. A table of links often has one for each end.
	References int
}

// OpenDatabase opens a database and lists its tables. The caller must close it.
func OpenDatabase(in *source.Input) (*Database, error) {
	d := &Database{in: in}
	if err := d.open(); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func (d *Database) open() (err error) {
	path, ctx := d.in.Stored.Path, d.in.Context()
	if path == "" { // SQLite needs a file
		if err := d.copyToFile(); err != nil {
			return fmt.Errorf("its database could not be unpacked into a temporary file (%w); unpack it first", err)
		}
		path = d.copied
	}
	if d.db, err = sql.Open("sqlite", readOnlyAddress(path)); err != nil {
		return explainSQLite(err)
	}
	if d.conn, err = d.db.Conn(ctx); err != nil {
		return explainSQLite(err)
	}
	// ATTACH and VACUUM INTO can write other files even from a read-only database, and both need room to attach.
	_, attachErr := sqlite.Limit(d.conn, sqlite3.SQLITE_LIMIT_ATTACHED, 0)
	_, lengthErr := sqlite.Limit(d.conn, sqlite3.SQLITE_LIMIT_LENGTH, limit.Line)
	if err := cmp.Or(attachErr, lengthErr); err != nil {
		return explainSQLite(err)
	}
	err = d.listTables()
	d.removeCopy() // at once where the system allows it, so that an interrupted reading leaves nothing behind
	return explainSQLite(err)
}

func (d *Database) copyToFile() error {
	file, err := os.CreateTemp("", "clx-*.sqlite")
	if err != nil {
		return err
	}
	d.copied = file.Name()
	_, err = io.Copy(file, d.in.Stored.Data)
	return cmp.Or(err, file.Close())
}

func (d *Database) removeCopy() {
	if d.copied != "" && os.Remove(d.copied) == nil {
		d.copied = ""
	}
}

// readOnlyAddress calls a database immutable if it is in write-ahead mode but has no log, since SQLite would
// otherwise create one beside it, or fail in a folder that cannot be written.
func readOnlyAddress(path string) string {
	const versionOffset, writeAhead = 18, 2
	path, _ = filepath.Abs(path) // the file is open, so its folder can be found
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	query := "mode=ro&_pragma=query_only(1)&_pragma=trusted_schema(0)&_pragma=busy_timeout(2000)"
	var version [1]byte
	if file, err := os.Open(path); err == nil {
		_, _ = file.ReadAt(version[:], versionOffset) // SQLite reports a file that is too short
		_ = file.Close()
	}
	if _, err := os.Stat(path + "-wal"); err != nil && version[0] == writeAhead {
		query += "&immutable=1"
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: query}
	return address.String()
}

func (d *Database) listTables() error {
	rows, err := d.conn.QueryContext(d.in.Context(), `
		SELECT name, type = 'view', (SELECT count(DISTINCT id) FROM pragma_foreign_key_list(name))
		FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite\_%' ESCAPE '\'`)
	if err != nil {
		return err
	}
	d.results = append(d.results, rows)
	for rows.Next() {
		var t DatabaseTable
		if err := rows.Scan(&t.Name, &t.IsView, &t.References); err != nil {
			return err
		}
		d.Tables = append(d.Tables, t)
	}
	return rows.Err()
}

// Close lets go of the file.
func (d *Database) Close() {
	// It was only read, so closing cannot lose anything.
	for _, rows := range d.results {
		_ = rows.Close()
	}
	if d.conn != nil {
		_ = d.conn.Close()
	}
	if d.db != nil {
		_ = d.db.Close()
	}
	d.removeCopy()
}

// ErrSQL is the cause of the error for a statement that SQLite does not accept.
var ErrSQL = errors.New("SQLite refuses it")

var sqliteNoise = regexp.MustCompile(`^SQL logic error: | \(\d+\)( \(\w+\))?$`)

func explainSQLite(err error) error {
	fault, isSQLite := errors.AsType[*sqlite.Error](err)
	if err == nil {
		return nil
	}
	message := nametext.Visible(strings.Join(strings.Fields(sqliteNoise.ReplaceAllString(err.Error(), "")), " "))
	if !isSQLite {
		return fmt.Errorf("%w: %s", ErrSQL, message)
	}
	switch fault.Code() & 0xff { // without the extension of the code
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_IOERR:
		return fmt.Errorf("its SQLite data is damaged or cut short (%s); save or fetch it again", message)
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED:
		return errors.New("another program is writing to the database; try again when it has finished")
	case sqlite3.SQLITE_TOOBIG:
		return limit.ErrLine
	}
	return fmt.Errorf("%w: %s", ErrSQL, message)
}

// Table reads a table or a view.
func (d *Database) Table(name string) (*Result, error) {
	return d.run(`SELECT * FROM "` + strings.ReplaceAll(name, `"`, `""`) + `"`)
}

var selection = regexp.MustCompile(`(?is)^(\s+|--[^\n]*\n|/\*.*?\*/)*(select|with|values)\b`)

// Query reads the result of a SELECT statement. The connection is what keeps it from writing; the test of its
// first word only gives the usual mistake a plain message.
func (d *Database) Query(query string) (*Result, error) {
	if !selection.MatchString(query) {
		return nil, errors.New("it can only read, so it must start with SELECT or WITH")
	}
	return d.run(query)
}

func (d *Database) run(query string) (*Result, error) {
	rows, err := d.conn.QueryContext(d.in.Context(), query)
	if err != nil {
		return nil, explainSQLite(err)
	}
	d.results = append(d.results, rows)
	columns, err := rows.ColumnTypes()
	r := &Result{in: d.in, rows: rows}
	for _, c := range columns {
		r.header = append(r.header, appendText(nil, []byte(c.Name())))
		r.targets = append(r.targets, cellScanner{&r.cells, c.DatabaseTypeName() == "DATE"})
	}
	if err == nil && !hasValue(r.header) {
		return nil, errors.New("it gives no named columns")
	}
	return r, explainSQLite(err)
}

// Result is the rows of a table or a query.
type Result struct {
	in      *source.Input
	rows    *sql.Rows
	header  [][]byte // until it has been read
	targets []any
	cells   cells
	row     [][]byte
	line    int
}

// Line is the number of the last row read, from 1.
func (r *Result) Line() int { return r.line }

// Next gives nil after the last row.
func (r *Result) Next() ([][]byte, error) {
	const rowsPerCheck = 4096
	if header := r.header; header != nil {
		r.header = nil
		return header, nil
	}
	for r.rows.Next() {
		r.cells.reset()
		if err := r.rows.Scan(r.targets...); err != nil {
			return nil, explainSQLite(err)
		}
		if r.line++; r.line > limit.Links { // as a query may never end
			return nil, limit.ErrLinks
		} else if r.line%rowsPerCheck == 0 {
			if err := r.in.Proceed(); err != nil {
				return nil, err
			}
		}
		if r.row = r.cells.row(r.row); hasValue(r.row) {
			return r.row, nil
		}
	}
	return nil, explainSQLite(r.rows.Err())
}

// cellScanner spells each value of a row as the next cell.
type cellScanner struct {
	*cells
	holdsDays bool
}

func (c cellScanner) Scan(value any) error {
	switch value := value.(type) {
	case int64:
		c.text = strconv.AppendInt(c.text, value, 10)
	case float64:
		c.text = appendFloat(c.text, value, 64)
	case string:
		c.text = append(c.text, strings.TrimSpace(strings.ToValidUTF8(value, "\ufffd"))...)
	case []byte:
		c.text = appendText(c.text, value)
	case time.Time: // the driver's reading of text in a column declared as a date
		if c.text = appendTime(c.text, value); c.holdsDays {
			c.text = bytes.TrimSuffix(c.text, []byte(" 00:00:00"))
		}
	}
	c.close()
	return nil
}
