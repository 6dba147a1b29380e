package delimited

import (
	"clx/datasets/internal/draft"
	"clx/datasets/internal/source"
)

// ReadIntegerPairs is the quick way through the largest files. It consumes buffered lines for as
// long as each is exactly two plain integers, and leaves any other line to the general reader.
func (r *Rows) ReadIntegerPairs(add func(firstLine int, ends []int32) error) error {
	text, delimiter := r.text, r.delimiter
	if delimiter == doubleColon {
		return nil
	}
	other := delimiter
	if delimiter == Spaces {
		other = '\t'
	}
	var ends [512]int32
	for count := len(ends); count == len(ends); {
		buffered := text.Buffered()
		rest := buffered
		for count = 0; count < len(ends); count += 2 {
			from, gap := leadingInteger(rest)
			if gap == 0 || (rest[gap] != delimiter && rest[gap] != other) {
				break
			}
			to, size := leadingInteger(rest[gap+1:])
			end := gap + 1 + size
			if size == 0 || rest[end] != '\n' {
				break
			}
			ends[count], ends[count+1], rest = int32(from), int32(to), rest[end+1:]
		}
		text.Skip(len(buffered)-len(rest), count/2)
		if err := add(text.Line()-count/2+1, ends[:count]); err != nil {
			return source.At(text.Line(), err)
		}
	}
	return nil
}

// leadingInteger gives a size of 0 unless text starts with a small integer in its usual spelling,
// and goes on after it.
func leadingInteger(text []byte) (value, size int) {
	for i, c := range text {
		if c -= '0'; c > 9 {
			if i > 8 || value >= draft.DirectBound || (i > 1 && text[0] == '0') {
				break
			}
			return value, i
		}
		value = value*10 + int(c)
	}
	return 0, 0
}
