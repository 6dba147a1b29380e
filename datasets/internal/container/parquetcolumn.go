package container

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"clx/datasets/internal/limit"
)

// parquetColumn spells the values of one leaf of the schema.
type parquetColumn struct {
	name      string
	isList    bool
	isInteger bool // and stands for nothing else, such as a date
	isNarrow  bool // of 32 bits
	spell     speller

	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader // of the page
	buffer []parquet.Value
	values []parquet.Value // in the buffer, and not yet spelt
	err    error           // that ended the pages
	item   []byte
}

type speller func(text []byte, v parquet.Value) []byte

// leavesOf names each column by its path, without the groups that only wrap a list's items or a map's entries.
func leavesOf(parent *parquet.Column, prefix string) (leaves []*parquetColumn) {
	for _, c := range parent.Columns() {
		name := prefix + c.Name()
		isWrapper := c.Repeated() && len(parent.Columns()) == 1 && prefix != "" &&
			slices.Contains([]string{"list", "array", "bag", "key_value", "map"}, c.Name())
		isItem := parent.Repeated() && len(parent.Columns()) == 1 &&
			slices.Contains([]string{"element", "item", "array_element"}, c.Name())
		if isWrapper || isItem {
			name = strings.TrimSuffix(prefix, ".")
		}
		if !c.Leaf() {
			leaves = append(leaves, leavesOf(c, name+".")...)
			continue
		}
		leaf := &parquetColumn{name: name, isList: c.MaxRepetitionLevel() > 0, pages: c.Pages()}
		leaf.spell, leaf.isInteger = spellerOf(c.Type())
		leaf.isInteger, leaf.isNarrow = leaf.isInteger && !leaf.isList, c.Type().Kind() == parquet.Int32
		if leaf.isInteger && name == "__index_level_0__" { // pandas' row numbers, which a CSV file leaves unheaded
			leaf.name = ""
		}
		leaves = append(leaves, leaf)
	}
	return leaves
}

func (c *parquetColumn) close() {
	parquet.Release(c.page)
	_ = c.pages.Close() // it was only read
}

// more adds to the values from the pages, and reports whether it could. Texts among the values point into
// their page, so those must have been spelt first.
func (c *parquetColumn) more(room int) bool {
	if len(c.buffer) < len(c.values)+room {
		c.buffer = make([]parquet.Value, len(c.values)+room)
	}
	kept := copy(c.buffer, c.values)
	for c.values = c.buffer[:kept]; c.err == nil; {
		if c.reader == nil {
			parquet.Release(c.page)
			if c.page, c.err = c.pages.ReadPage(); c.err != nil {
				c.page = nil
				break
			}
			c.reader = c.page.Values()
		}
		n, err := c.reader.ReadValues(c.buffer[kept : kept+room])
		switch {
		case errors.Is(err, io.EOF):
			c.reader = nil
		case err == nil && n == 0:
			c.err = io.ErrNoProgress
		default:
			c.err = err
		}
		if n > 0 {
			c.values = c.buffer[:kept+n]
			return true
		}
	}
	return false
}

// peek shows so many of a column's next numbers, or as many as there are.
func (c *parquetColumn) peek(count int) []parquet.Value {
	for len(c.values) < count && c.more(count-len(c.values)) {
	}
	return c.values[:min(count, len(c.values))]
}

// read spells the cells of the next rows. A value at repetition level 0 starts a row.
func (c *parquetColumn) read(out *cells, rows int) error {
	const valuesAtOnce = 256
	out.reset()
	for range rows {
		start := len(out.text)
		for first := true; first || c.isList; first = false {
			if len(c.values) == 0 && !c.more(valuesAtOnce) {
				if !errors.Is(c.err, io.EOF) {
					return c.err
				} else if first {
					return errors.New("values are missing")
				}
				break
			}
			v := c.values[0]
			if !first && v.RepetitionLevel() == 0 {
				break
			}
			switch c.values = c.values[1:]; {
			case v.IsNull():
			case c.isList:
				c.item = c.spell(c.item[:0], v)
				out.text = appendListed(out.text, start, c.item)
			default:
				out.text = c.spell(out.text, v)
			}
			if len(out.text)-start > limit.Line || len(out.text) > limit.Buffered {
				return limit.ErrLine
			}
		}
		out.close()
	}
	return nil
}

func integerOf(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

// spellerOf goes by what a column's values stand for, and failing that by how they are stored.
func spellerOf(t parquet.Type) (spell speller, isInteger bool) {
	const day = 24 * 60 * 60
	var meaning format.LogicalTypeValue
	if logical := t.LogicalType(); logical != nil {
		meaning = logical.Value
	}
	switch meaning := meaning.(type) {
	case *format.DateType:
		return func(text []byte, v parquet.Value) []byte {
			return time.Unix(integerOf(v)*day, 0).UTC().AppendFormat(text, time.DateOnly)
		}, false
	case *format.TimestampType:
		unit := meaning.Unit.Value.Duration()
		return func(text []byte, v parquet.Value) []byte { return appendTime(text, since1970(v, unit)) }, false
	case *format.TimeType:
		unit := meaning.Unit.Value.Duration()
		return func(text []byte, v parquet.Value) []byte {
			return since1970(v, unit).UTC().AppendFormat(text, time.TimeOnly+".999999999")
		}, false
	case *format.DecimalType:
		return func(text []byte, v parquet.Value) []byte { return appendDecimal(text, v, int(meaning.Scale)) }, false
	case *format.UUIDType:
		return func(text []byte, v parquet.Value) []byte {
			id := v.ByteArray()
			return fmt.Appendf(text, "%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
		}, false
	case *format.Float16Type:
		return appendHalf, false
	case *format.IntType:
		if !meaning.IsSigned {
			return appendUnsigned, true
		}
	}
	return appendStored, t.Kind() == parquet.Int32 || t.Kind() == parquet.Int64
}

func since1970(v parquet.Value, unit time.Duration) time.Time {
	perSecond := int64(time.Second / unit)
	return time.Unix(integerOf(v)/perSecond, integerOf(v)%perSecond*int64(unit))
}

func appendUnsigned(text []byte, v parquet.Value) []byte {
	if v.Kind() == parquet.Int32 {
		return strconv.AppendUint(text, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(text, v.Uint64(), 10)
}

func appendStored(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(text, v.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(text, integerOf(v), 10)
	case parquet.Int96: // Spark's and Impala's times: nanoseconds into a Julian day
		const julian1970, day = 2440588, 24 * 60 * 60
		words := v.Int96()
		return appendTime(text, time.Unix((int64(words[2])-julian1970)*day, int64(words[1])<<32|int64(words[0])))
	case parquet.Float:
		return appendFloat(text, float64(v.Float()), 32)
	case parquet.Double:
		return appendFloat(text, v.Double(), 64)
	default:
		return appendText(text, v.ByteArray())
	}
}

// appendHalf reads IEEE 754's 16 bits: a sign, 5 bits of exponent and 10 of fraction.
func appendHalf(text []byte, v parquet.Value) []byte {
	bits := int(v.ByteArray()[0]) | int(v.ByteArray()[1])<<8
	exponent, fraction := bits>>10&31, float64(bits&1023)
	x := math.Ldexp(fraction+1024, exponent-25)
	switch exponent {
	case 0:
		x = math.Ldexp(fraction, -24)
	case 31:
		x = math.NaN() // or infinite; neither is of use
	}
	return appendFloat(text, math.Copysign(x, -float64(bits>>15)+0.5), 32)
}

// appendDecimal spells an integer, which bytes hold in two's complement, with its last digits after the point.
func appendDecimal(text []byte, v parquet.Value, scale int) []byte {
	const mostDigits = 100
	number := new(big.Int)
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		number.SetInt64(integerOf(v))
	} else if stored := v.ByteArray(); len(stored) > 0 && len(stored) < mostDigits {
		if number.SetBytes(stored); stored[0] >= 0x80 {
			number.Sub(number, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
		}
	}
	scale = min(max(scale, 0), mostDigits)
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return append(text, new(big.Rat).SetFrac(number, divisor).FloatString(scale)...)
}
