// Package workbook reads the cells of an xlsx file as a person sees them.
//
// It is written on archive/zip and encoding/xml because excelize's row reader drops checksum and XML errors, so
// that a damaged sheet just ends early, and does not tell a date from a number or a formula from an empty cell.
package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"clx/datasets/internal/phrase"
	"clx/engine/nametext"
)

// Book is an opened workbook.
type Book struct {
	Sheets []Sheet

	hold       func(bytes int64) error
	parts      map[string]*zip.File // by path, in lower case
	strings    []string
	styles     []numberKind
	from1904   bool // dates count from 1904, as in old Excel for Mac
	calculates bool // its writer asks for the formulas to be calculated on opening
}

// Sheet is one of a workbook's grids of cells.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func broken(err error) error {
	return fmt.Errorf("it is not a readable xlsx workbook (%s); save or fetch it again, as xlsx or CSV",
		nametext.Visible(err.Error()))
}

func damaged(part string, err error) error {
	return broken(fmt.Errorf("its part %s is damaged: %w", phrase.Quote(part), err))
}

// Open reads a workbook's list of sheets, and the texts and styles that they share. It first asks hold for the
// memory that each of those needs.
func Open(data *io.SectionReader, hold func(bytes int64) error) (*Book, error) {
	archive, err := zip.NewReader(data, data.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, broken(err)
	}
	b := &Book{hold: hold, parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.parts[partKey(file.Name)] = file
	}
	main := "xl/workbook.xml"
	if b.parts[main] == nil {
		roots, err := b.relationships("")
		if err != nil {
			return nil, err
		}
		main = targetOfType(roots, "officeDocument")
	}
	related, err := b.relationships(main)
	if err != nil {
		return nil, err
	}
	if err := b.readSheetList(main, related); err != nil {
		return nil, err
	}
	if err := b.readStyles(targetOfType(related, "styles")); err != nil {
		return nil, err
	}
	return b, b.readStrings(targetOfType(related, "sharedStrings"))
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (b *Book) open(part string) (io.Reader, error) {
	file := b.parts[partKey(part)]
	if file == nil {
		return nil, broken(fmt.Errorf("it lacks the part %s", phrase.Quote(part)))
	}
	r, err := file.Open()
	if err != nil {
		return nil, damaged(part, err)
	}
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop)), nil
}

// newDecoder reads a part that [Book.open] has made UTF-8, though it may still declare UTF-16.
func newDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = func(charset string, r io.Reader) (io.Reader, error) {
		if !strings.HasPrefix(strings.ToLower(charset), "utf-16") {
			return nil, errors.New("a workbook's XML is UTF-8 or UTF-16")
		}
		return r, nil
	}
	return d
}

// parse reads a part, and then whatever is left of it, since only its end shows a wrong checksum.
func (b *Book) parse(part string, read func(*xml.Decoder) error) error {
	r, err := b.open(part)
	if err != nil {
		return err
	}
	const bytesPerByte = 3 // of the XML, once it is parsed
	if err := b.hold(bytesPerByte * int64(b.parts[partKey(part)].UncompressedSize64)); err != nil {
		return err
	}
	if err = read(newDecoder(r)); err == nil {
		_, err = io.Copy(io.Discard, r)
	}
	if err != nil {
		return damaged(part, err)
	}
	return nil
}

// relationships lists the parts that a part refers to, with their full paths.
func (b *Book) relationships(part string) ([]relationship, error) {
	var list struct {
		Items []relationship `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	err := b.parse(folder+"_rels/"+name+".rels", func(d *xml.Decoder) error { return d.Decode(&list) })
	for i, r := range list.Items {
		if !strings.HasPrefix(r.Target, "/") {
			list.Items[i].Target = path.Join(folder, r.Target)
		}
	}
	return list.Items, err
}

func targetOfType(list []relationship, kind string) string {
	for _, r := range list {
		if path.Base(r.Type) == kind {
			return r.Target
		}
	}
	return ""
}

func (b *Book) readSheetList(part string, related []relationship) error {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.parse(part, func(d *xml.Decoder) error { return d.Decode(&book) }); err != nil {
		return err
	}
	b.from1904, b.calculates = book.Properties.From1904, book.Calculation.OnLoad
	targets := map[string]string{}
	for _, r := range related {
		targets[r.ID] = r.Target
	}
	for _, s := range book.Sheets {
		if s.ID != "" { // a module of macros has no part
			b.Sheets = append(b.Sheets, Sheet{s.Name, s.State != "" && s.State != "visible", targets[s.ID]})
		}
	}
	if len(b.Sheets) == 0 {
		return broken(errors.New("it has no sheets"))
	}
	return nil
}

// readStrings reads the texts that cells refer to by number.
func (b *Book) readStrings(part string) error {
	if b.parts[partKey(part)] == nil {
		return nil // a cell that refers to one will report it
	}
	return b.parse(part, func(d *xml.Decoder) error {
		for {
			token, err := d.Token()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
				item, err := readContent(d)
				if err != nil {
					return err
				}
				b.strings = append(b.strings, unescape(string(item.text)))
			}
		}
	})
}
