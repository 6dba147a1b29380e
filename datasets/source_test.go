package datasets_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"clx/datasets"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func gzipped(t testing.TB, text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	must(t, err, w.Close())
	return out.String()
}

func zipped(t testing.TB, namesAndTexts ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.Create(namesAndTexts[i])
		must(t, err)
		_, err = io.WriteString(w, namesAndTexts[i+1])
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestCompressionAndEncodings(t *testing.T) {
	const text, want = "a é\né c\n", "a-é, c-é"
	bzip2ed, err := hex.DecodeString(
		"425a68393141592653599fdac3a3000002511400104000280000200800200030c0069a6d10442a7f85dc914e142427f6b0e8c0",
	) // by libbzip2
	must(t, err)
	packed := gzipped(t, text)
	ascii := strings.Repeat("a a\n", 50_000)
	runCases(t, []readCase{
		{name: "gzip", text: packed, want: want, note: "(gzip)"},
		{name: "gzip twice joined", file: "x.gz", text: gzipped(t, "a é\n") + gzipped(t, "é c\n"), want: want},
		{name: "extension inside gzip", file: "X.SIF.GZ", text: gzipped(t, "a likes b\n"), want: "a-b"},
		{name: "bzip2", text: string(bzip2ed), want: want, note: "(bzip2)"},
		{
			name: "zip from macOS",
			file: "x.zip",
			text: zipped(t, "d/", "", "d/x.sif", "a likes b\n", "__MACOSX/._x", "?"),
			want: "a-b",
		},
		{name: "piped zip of gzip", text: zipped(t, "x.gz", packed), want: want, note: "(zip, gzip)"},
		{name: "padded gzip", file: "x.gz", text: packed + strings.Repeat("\x00", 500), want: want},
		{name: "padded bzip2", text: string(bzip2ed) + strings.Repeat("\x00", 500), want: want},
		{name: "gzip and then rubbish", text: packed + "\x00\x00more than a header", refusal: "gzip…damaged"},
		{
			name: "zip with a read-me",
			text: zipped(t, "x.txt", text, "readme.html", "<html>"),
			want: want,
			note: `Did not read "readme.html"`,
		},
		{
			name: "zip with nodes",
			text: zipped(t, "d/nodes.csv", "id,name\n1,a\n2,b\n3,z\n", "d/calls.csv", "from,to\n1,2\n"),
			want: "a-b, z",
		},
		{
			name:    "zip with bad nodes",
			text:    zipped(t, "nodes.csv", "id,name\n1,a\n1,b\n", "edges.csv", "1,2\n"),
			refusal: "nodes.csv, line 3",
		},
		{
			name:    "zip with two lists of links",
			text:    zipped(t, "edges1.csv", text, "edges2.csv", text),
			refusal: "unpack it",
		},
		{name: "CR", text: "a é\ré c\r\x1a", want: want},
		{name: "UTF-16 with a mark", text: inUTF16("\ufeff"+text, binary.LittleEndian), want: want, note: "UTF-16"},
		{name: "UTF-16 without", text: inUTF16(text, binary.BigEndian), want: want},
		{name: "Windows-1252", text: "a \xe9\n\xe9 c\n", want: want, note: "--encoding"},
		{name: "Windows-1252 far in", text: ascii + "a \xe9\n\xe9 c\n", want: want},
		{name: "characters across chunks", text: strings.Repeat("東京 大阪\r\n", 20_000), want: "大阪-東京:20000"},
		{name: "named code page", text: "\xcf\xb8\xf2\xf0 a\n", opts: options{Encoding: "cp1251"}, want: "a-Пётр"},

		{name: "unnamed code page", text: "a b\n\xcf\xb8\xf2\xf0 a\n", refusal: "line 2…--encoding"},
		{name: "UTF-8 and then not", text: "é a\n" + ascii + "\xe9 a\n", refusal: "line 50002…only in part"},
		{name: "not UTF-8 and then so", text: "\xe9 a\né a\n", refusal: "line 2…only in part"},
		{name: "unknown encoding", text: text, opts: options{Encoding: "klingon"}, refusal: `"klingon"`},
		{name: "binary", text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", refusal: "binary"},
		{name: "cut gzip", text: packed[:len(packed)-6], refusal: "gzip…cut short"},
		{
			name: "long gzip cut",
			text: strings.TrimSuffix(
				gzipped(t, ascii),
				string(binary.LittleEndian.AppendUint32(nil, uint32(len(ascii)))),
			),
			refusal: "line 50001…cut short",
		},
		{name: "cut zip", text: zipped(t, "x", text)[:40], refusal: "zip…cut short"},
		{name: "two files", text: zipped(t, "x", text, "y", text), refusal: `"x" and "y"`},
		{name: "xz", text: "\xfd7zXZ\x00", refusal: "xzcat"},
		{name: "packed over and over", text: gzipped(t, gzipped(t, gzipped(t, packed))), refusal: "times over"},
		{name: "endless line", text: "a b\n" + strings.Repeat("c", 17<<20), refusal: "line 2…16 MiB"},
	})
}

func TestArchiveThatClaimsTooMuchIsRefusedUnopened(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "x.txt", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	must(t, err, archive.Close())
	_, err = loadText(out.String(), options{})
	wantError(t, err, "unpacks to more than")
}

func TestGzipBombIsRefusedUnparsed(t *testing.T) {
	megabyte := gzipped(t, strings.Repeat("1 2\n", 1<<18))
	claim := string(binary.LittleEndian.AppendUint32(nil, 300<<20))
	_, err := datasets.Load(t.Context(), writeFile(t, "x.gz", strings.Repeat(megabyte, 300)+claim), options{})
	wantError(t, err, "x.gz: it unpacks to more than")
}

// workbook puts each sheet's rows, given as comma-separated lines, from cell B2 on.
func workbook(t testing.TB, namesAndRows ...string) string {
	book := excelize.NewFile()
	must(t, book.SetSheetName("Sheet1", namesAndRows[0]))
	for i := 0; i < len(namesAndRows); i += 2 {
		_, err := book.NewSheet(namesAndRows[i])
		must(t, err)
		for row, line := range strings.Split(namesAndRows[i+1], "\n") {
			for column, value := range strings.Split(line, ",") {
				place, err := excelize.CoordinatesToCellName(column+2, row+2)
				must(t, err, book.SetCellDefault(namesAndRows[i], place, value))
			}
		}
	}
	out, err := book.WriteToBuffer()
	must(t, err, book.Close())
	return out.String()
}

func TestWorkbooks(t *testing.T) {
	book := workbook(
		t,
		"Cover",
		"About this book",
		"Nodes",
		"id,label\na,Ann\nz,Zoe",
		"Calls",
		"Title\n\nsource,target,weight\na,b,0.125\nb,c,",
		"Grid",
		",x,y\nx,,2\ny,2",
	)
	runCases(t, []readCase{
		{name: "likeliest sheet", text: book, want: "a-b:0.125, b-c", note: `Read the sheet "Calls"`},
		{name: "sheet by name", text: book, opts: options{Sheet: "grid"}, want: "x-y:2"},
		{name: "sheet by number", file: "x.xlsx", text: book, opts: options{Sheet: "4"}, want: "x-y:2"},
		{
			name: "as node table",
			text: "a b\n",
			opts: options{NodeTable: writeFile(t, "n.xlsx", book)},
			want: "Ann-b, Zoe",
		},
		{name: "no such sheet", text: book, opts: options{Sheet: "Ties"}, refusal: `"Ties"…"Calls"`},
		{name: "other Office file", text: zipped(t, "[Content_Types].xml", "<Types/>"), refusal: "xlsx workbook"},
	})
}

func TestWhatANameStandsFor(t *testing.T) {
	t.Chdir(t.TempDir())
	must(
		t,
		os.WriteFile("karate", []byte("a b\n"), 0o600),
		os.WriteFile("ba", []byte("a b\n"), 0o600),
		os.Mkdir("lesmis", 0o700),
	)
	if got := sketch(mustLoad(t, "karate", options{})); got != "a-b" {
		t.Errorf("the file lost to the built-in network: %s", got)
	}
	if _, ok := datasets.Draws("ba", 1); ok {
		t.Error("the file lost to the generator")
	}
	for network, want := range map[string]string{"./karate": "karate", "lesmis": "lesmis", "-": "stdin", "ws:k=2": "ws:n=100,k=2,p=0.1,seed=1"} {
		if got := mustLoad(t, network, options{Stdin: strings.NewReader("a b\n")}).Name(); got != want {
			t.Errorf("%s is named %q; want %q", network, got, want)
		}
	}
	for network, want := range map[string]string{"florentin": `did you mean "florentine"`, "./karte": `did you mean "./karate"`, "bq:n=5": `did you mean "ba"`, ".": "folder", "x/y.csv": "check the path"} {
		_, err := datasets.Load(t.Context(), network, options{})
		wantError(t, err, want)
	}
}

func TestCancellingReturnsAtOnce(t *testing.T) {
	silent, keepOpen := io.Pipe()
	defer func() { must(t, keepOpen.Close()) }()
	for _, network := range []string{"-", "ba:n=3000000,m=2"} {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		start := time.Now()
		_, err := datasets.Load(ctx, network, options{Stdin: silent})
		if took := time.Since(start); !errors.Is(err, context.DeadlineExceeded) || took > time.Second {
			t.Errorf("%s: %v after %v", network, err, took)
		}
		cancel()
	}
}

func TestProgressCountsTheFilesBytes(t *testing.T) {
	text := strings.Repeat("10 20\n", 100_000)
	var last int64
	mustLoad(t, writeFile(t, "x.txt", text), options{Progress: func(phase string, done, total int64) {
		if phase != "reading" {
			return
		}
		if done < last || total != int64(len(text)) {
			t.Errorf("%d of %d after %d", done, total, last)
		}
		last = done
	}})
	if last != int64(len(text)) {
		t.Errorf("progress ended at %d of %d", last, len(text))
	}
}
