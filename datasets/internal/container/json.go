package container

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
)

const (
	// lookAhead is how many bytes of records are read before the columns are settled. Records need not all
	// have the same fields, and a pipe cannot be read twice.
	lookAhead = 32 << 20
	// mostFields bounds the columns, which objects that are keyed by ids would multiply without end.
	mostFields = 2000
)

// JSON reads records that follow one another, as in JSON Lines, or that are the items of a list.
type JSON struct {
	// Late names the first few fields that came after the columns were settled, and are not read.
	Late []string

	text    *source.Text
	decoder *json.Decoder
	inList  bool
	ended   bool
	line    int
	raw     json.RawMessage

	names      []string
	columns    map[string]int
	isList     []bool // by column: some record has a list there
	settled    bool
	positional bool // the records are lists, so their fields have no names
	header     [][]byte
	ahead      []*jsonRecord

	current jsonRecord
	path    []byte
	byCell  [][]byte
}

// jsonRecord is the plain values of a record, each with its column.
type jsonRecord struct {
	line    int
	values  cells
	columns []int32
}

// NewJSON reads ahead to find the columns. The decoder stands at the first record: inside their list, if inList.
func NewJSON(text *source.Text, decoder *json.Decoder, inList bool, hold func(bytes int64) error) (*JSON, error) {
	const bytesPerRecord, bytesPerValue = 120, 12
	j := &JSON{text: text, decoder: decoder, inList: inList, columns: map[string]int{}}
	for held := 0; held < lookAhead; {
		if more, err := j.readRecord(); err != nil {
			return nil, err
		} else if !more {
			break
		}
		r := j.current
		j.ahead = append(j.ahead, &jsonRecord{
			r.line, cells{slices.Clone(r.values.text), slices.Clone(r.values.ends)}, slices.Clone(r.columns),
		})
		size := bytesPerRecord + len(r.values.text) + bytesPerValue*len(r.columns)
		if err := hold(int64(size)); err != nil {
			return nil, err
		}
		held += size
	}
	j.settled, j.byCell = true, make([][]byte, len(j.names))
	if !j.positional && len(j.names) > 0 {
		j.header = headerOf(j.names)
	}
	return j, nil
}

// Named reports whether the first row gives the fields' names.
func (j *JSON) Named() bool { return !j.positional }

// Line is where the last record began.
func (j *JSON) Line() int { return j.line }

// Next gives nil after the last record.
func (j *JSON) Next() ([][]byte, error) {
	if header := j.header; header != nil {
		j.header = nil
		return header, nil
	}
	for {
		record := &j.current
		if len(j.ahead) > 0 {
			record, j.ahead[0], j.ahead = j.ahead[0], nil, j.ahead[1:]
		} else if more, err := j.readRecord(); !more {
			return nil, err
		}
		if len(record.columns) > 0 {
			j.line = record.line
			return j.rowOf(record), nil
		}
	}
}

func (j *JSON) rowOf(r *jsonRecord) [][]byte {
	for column := range j.byCell {
		j.byCell[column] = j.byCell[column][:0]
	}
	for i, column := range r.columns {
		if j.isList[column] {
			j.byCell[column] = appendListed(j.byCell[column], 0, r.values.at(i))
		} else { // of a key that repeats, the last counts
			j.byCell[column] = append(j.byCell[column][:0], r.values.at(i)...)
		}
	}
	return j.byCell
}

// readRecord reports whether there was another record, which is then the current one.
func (j *JSON) readRecord() (bool, error) {
	if j.ended = j.ended || (j.inList && !j.decoder.More()); j.ended {
		return false, nil
	}
	if err := j.decoder.Decode(&j.raw); errors.Is(err, io.EOF) && !j.inList {
		j.ended = true
		return false, nil
	} else if err != nil {
		return false, err
	}
	r := &j.current
	r.line, r.columns = j.text.Line()-bytes.Count(j.raw, []byte{'\n'}), r.columns[:0]
	r.values.reset()
	if len(j.names) == 0 && !j.settled {
		j.positional = j.raw[0] == '['
	}
	switch j.path = j.path[:0]; {
	case j.raw[0] == 'n':
	case j.raw[0] == '{' && !j.positional:
		j.walk(j.raw, false)
	case j.raw[0] == '[' && j.positional:
		for rest, place := skipPunctuation(j.raw[1:]), 1; rest[0] != ']'; place++ {
			j.path = append(strconv.AppendInt(j.path[:0], int64(place), 10), '.')
			j.column(false) // even for a null, so that the columns keep their order
			rest = skipPunctuation(j.walk(rest, false))
		}
	default:
		return false, source.At(r.line, errors.New(`this value is not a record such as {"from": "Ann", "to": "Bo"}, `+
			"or not of the same shape as the first; correct it or delete it"))
	}
	if len(j.raw) > limit.Line {
		return false, source.At(r.line, limit.ErrLine)
	}
	if len(j.names) == mostFields {
		return false, source.At(r.line, fmt.Errorf("the records have %d fields or more, as if ids were used as keys; "+
			"save one record for each link", mostFields))
	}
	return true, nil
}

// walk adds the plain values in the JSON value that starts a text, and gives the text after it. The decoder
// has checked the syntax. The path holds the keys so far, each followed by a dot.
func (j *JSON) walk(text []byte, inList bool) (rest []byte) {
	switch text[0] {
	case '{':
		depth := len(j.path)
		for rest = skipPunctuation(text[1:]); rest[0] != '}'; {
			var key []byte
			key, rest = cutString(rest)
			j.path = append(append(j.path[:depth], key...), '.')
			rest = skipPunctuation(j.walk(skipPunctuation(rest), inList))
		}
		j.path = j.path[:depth]
		return rest[1:]
	case '[':
		for rest = skipPunctuation(text[1:]); rest[0] != ']'; {
			rest = skipPunctuation(j.walk(rest, true))
		}
		return rest[1:]
	case '"':
		value, rest := cutString(text)
		if string(value) != "NaN" { // which Python writes for a gap
			j.add(value, inList)
		}
		return rest
	}
	end := bytes.IndexAny(text, ",]} \t\r\n")
	value := text[:end]
	if whole, fraction, ok := bytes.Cut(value, []byte{'.'}); ok && len(bytes.Trim(fraction, "0")) == 0 {
		value = whole // 1.0 and 1 are the same number, and so the same node
	}
	if value[0] != 'n' {
		j.add(value, inList)
	}
	return text[end:]
}

func (j *JSON) add(value []byte, inList bool) {
	if value = bytes.TrimSpace(value); len(value) == 0 {
		return
	}
	if column, ok := j.column(inList); ok {
		r := &j.current
		r.values.text, r.columns = append(r.values.text, value...), append(r.columns, int32(column))
		r.values.close()
	}
}

// column finds the column of the present path, or adds it if there is still time.
func (j *JSON) column(inList bool) (column int, ok bool) {
	const mostLate = 5
	name := bytes.TrimSuffix(j.path, []byte{'.'})
	if len(bytes.TrimSpace(name)) == 0 {
		name = []byte("(blank)")
	}
	column, ok = j.columns[string(name)]
	switch {
	case ok:
	case j.settled || len(j.names) == mostFields:
		if len(j.Late) < mostLate && !slices.Contains(j.Late, string(name)) {
			j.Late = append(j.Late, string(name))
		}
		return 0, false
	default:
		column, j.columns[string(name)] = len(j.names), len(j.names)
		j.names, j.isList = append(j.names, string(name)), append(j.isList, false)
	}
	j.isList[column] = j.isList[column] || inList
	return column, true
}

func skipPunctuation(text []byte) []byte {
	for text[0] <= ' ' || text[0] == ',' || text[0] == ':' {
		text = text[1:]
	}
	return text
}

// cutString reads the valid JSON string that starts a text.
func cutString(text []byte) (value, rest []byte) {
	end, escaped := 1, false
	for ; text[end] != '"'; end++ {
		if text[end] == '\\' {
			end, escaped = end+1, true
		}
	}
	if !escaped {
		return text[1:end], text[end+1:]
	}
	var unquoted string
	_ = json.Unmarshal(text[:end+1], &unquoted) // the decoder has checked it
	return []byte(unquoted), text[end+1:]
}
