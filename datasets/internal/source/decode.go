package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
)

const (
	decodeChunk = 64 << 10
	// Western words rarely have more accented letters in a row; Cyrillic, Greek and CJK ones do.
	longestWesternRun = 3
	// UTF-8 starts its accented Latin letters with the bytes up to this one.
	lastLatinLead = 0xc5
)

var (
	errBinary = note.Errorf("this is binary data, not text; give a network file, or name its encoding with %v",
		note.Encoding)
	errMixed = note.Errorf("%w; say with %v whether a few bytes are stray, or it has a code page", &note.Question{
		Doubt:   "the text is UTF-8 only in part",
		Answers: [][]note.Setting{{note.Set(note.Encoding, "utf-8")}, {note.Set(note.Encoding, "windows-1252")}},
	}, note.Encoding)
	errCodePage = note.Errorf("the text is neither UTF-8 nor Western European; "+
		"name its code page with %v, such as windows-1251 or shift_jis", note.Encoding)
)

// decoder yields valid UTF-8 with \n line ends. Unmarked text counts as UTF-8 until it proves not
// to be, and is then taken for Windows-1252, provided that it was plain ASCII up to there.
type decoder struct {
	r          io.Reader
	name       string // of the encoding; empty for UTF-8
	buffer     []byte
	ready      []byte // decoded, not yet handed out
	carried    []byte // the start of a character that the last chunk cut
	err        error
	afterCR    bool
	knownUTF8  bool
	western    bool
	transcoded bool
	mends      bool // the user asked for UTF-8, so a byte that is not is taken for Windows-1252
	strays     int  // such bytes so far
}

func newDecoder(r *bufio.Reader, requested string) (*decoder, error) {
	start, err := r.Peek(rawBuffer)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head := start[:min(len(start), 512)]
	d := &decoder{r: r, buffer: make([]byte, decodeChunk)}
	var code encoding.Encoding
	if requested != "" {
		if code, d.name = lookUp(requested); code == nil {
			return nil, note.Errorf("there is no encoding named %s; give %v a name such as utf-8, "+
				"windows-1252 or shift_jis",
				phrase.Quote(requested), note.Encoding)
		}
	}
	if marked, name, size := byteOrderMark(head); marked != nil {
		code, d.name = marked, name
		_, _ = r.Discard(size) // these bytes were just peeked at
	} else if code == nil {
		if code, d.name = unmarked(head); code == nil {
			code, d.name = graphvizCharset(start)
		}
	}
	d.knownUTF8 = code != nil
	if code == unicode.UTF8 {
		d.name, d.mends = "", requested != ""
	} else if code != nil {
		d.r, d.transcoded = code.NewDecoder().Reader(r), true
	}
	return d, nil
}

func lookUp(name string) (encoding.Encoding, string) {
	name = strings.ToLower(strings.TrimSpace(name))
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-"),
		aliases[name]} {
		if code, err := htmlindex.Get(spelling); err == nil && code != encoding.Replacement {
			return code, name
		}
		if code, err := ianaindex.IANA.Encoding(spelling); err == nil && code != nil {
			return code, name
		}
	}
	return nil, ""
}

// aliases are the names that Python and Windows use and the standard indexes lack.
var aliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "utf-8-sig": "utf-8",
	"utf16": "utf-16", "macroman": "macintosh", "mac-roman": "macintosh", "mac_roman": "macintosh",
}

func byteOrderMark(head []byte) (code encoding.Encoding, name string, size int) {
	for _, m := range []struct {
		mark, name string
		code       encoding.Encoding
	}{
		{"\xef\xbb\xbf", "", unicode.UTF8},
		{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"\xfe\xff", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.code, m.name, len(m.mark)
		}
	}
	return nil, "", 0
}

// unmarked recognises UTF-16 by the zero half of its ASCII characters, and reads an XML
// declaration. It gives nil when the text says nothing of its encoding.
func unmarked(head []byte) (encoding.Encoding, string) {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	for half, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		if zeros[half] > len(head)/16 && zeros[half] > 8*zeros[1-half] {
			return unicode.UTF16(order, unicode.IgnoreBOM), "UTF-16"
		}
	}
	declaration, _, _ := strings.Cut(strings.TrimSpace(string(head)), "?>")
	if _, rest, ok := strings.Cut(declaration, "encoding"); ok && strings.HasPrefix(declaration, "<?xml") {
		// A declaration of UTF-8 or UTF-16 often outlives re-saving, so the bytes decide those.
		name, _, _ := strings.Cut(strings.TrimLeft(strings.ReplaceAll(rest, "'", `"`), `= "`), `"`)
		if lower := strings.ToLower(name); !strings.HasPrefix(lower, "utf") && !strings.HasSuffix(lower, "ascii") {
			return lookUp(name)
		}
	}
	return nil, ""
}

var charsetSetting = regexp.MustCompile(`(?is)\b(?:di)?graph\b[^{]*\{(?:.*?[\s;,\[])??charset\s*=\s*"?([\w-]+)`)

// graphvizCharset reads the encoding that a DOT file declares, unless the file has since been saved as UTF-8.
func graphvizCharset(start []byte) (encoding.Encoding, string) {
	if !bytes.Contains(start, []byte("charset")) {
		return nil, ""
	}
	valid := validPrefix(start)
	setting := charsetSetting.FindSubmatch(start)
	if setting == nil || (utf8.RuneCount(start[:valid]) < valid && valid > len(start)-utf8.UTFMax) {
		return nil, ""
	}
	if code, name := lookUp(string(setting[1])); !strings.HasPrefix(name, "utf") {
		return code, name
	}
	return nil, ""
}

func (d *decoder) Read(p []byte) (int, error) {
	for len(d.ready) == 0 {
		if d.err != nil {
			return 0, d.err
		}
		d.decodeChunk()
	}
	n := copy(p, d.ready)
	d.ready = d.ready[n:]
	return n, nil
}

func (d *decoder) decodeChunk() {
	kept := copy(d.buffer, d.carried)
	n, err := readFull(d.r, d.buffer[kept:])
	data := d.buffer[:kept+n]
	d.err, d.carried = err, nil
	if err == nil {
		data, d.carried = cutLastCharacter(data)
	} else if errors.Is(err, io.EOF) {
		data = bytes.TrimSuffix(data, []byte{0x1a}) // DOS marks the end of a file
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		data, d.err = data[:at], errBinary
	}
	if !d.transcoded {
		data = d.toUTF8(data)
	}
	d.ready = d.unifyLineEnds(data)
}

// cutLastCharacter holds back a character that may continue in the next chunk.
func cutLastCharacter(data []byte) (whole, rest []byte) {
	for i := len(data) - 1; i > len(data)-utf8.UTFMax; i-- {
		if utf8.RuneStart(data[i]) && !utf8.FullRune(data[i:]) {
			return data[:i], bytes.Clone(data[i:])
		}
	}
	return data, nil
}

func (d *decoder) toUTF8(data []byte) []byte {
	if !d.western {
		valid := validPrefix(data)
		d.knownUTF8 = d.knownUTF8 || utf8.RuneCount(data[:valid]) < valid
		if valid == len(data) {
			return data
		}
		if d.mends {
			return d.mend(data)
		}
		if d.knownUTF8 {
			d.fail(errMixed)
			return data[:valid]
		}
		d.western, d.name = true, "Windows-1252"
	}
	out, run := make([]byte, 0, len(data)+len(data)/8), 0
	for i, c := range data {
		if _, size := utf8.DecodeRune(data[i:]); size > 1 && c <= lastLatinLead {
			d.fail(errMixed)
			break
		}
		if run++; c < utf8.RuneSelf {
			run = 0
		}
		r := charmap.Windows1252.DecodeByte(c)
		if run > longestWesternRun || r == utf8.RuneError {
			d.fail(errCodePage)
			break
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}

func (d *decoder) mend(data []byte) (out []byte) {
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			d.strays++
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return out
}

// fail records a fault in the encoding, unless a worse one explains it.
func (d *decoder) fail(err error) {
	if d.err == nil || errors.Is(d.err, io.EOF) {
		d.err = err
	}
}

func validPrefix(data []byte) int {
	if utf8.Valid(data) {
		return len(data)
	}
	for at := 0; ; {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}

func (d *decoder) unifyLineEnds(data []byte) []byte {
	if !d.afterCR && bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	out := data[:0]
	for _, c := range data {
		if c == '\r' {
			out = append(out, '\n')
		} else if c != '\n' || !d.afterCR {
			out = append(out, c)
		}
		d.afterCR = c == '\r'
	}
	return out
}
