package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/safetext"
	"clx/datasets/internal/source"
)

const xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func newXMLDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return decoder
}

// xmlRoot names the first element in lower case, or is empty if the text is not markup.
func xmlRoot(head []byte) string {
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return ""
	}
	decoder := newXMLDecoder(bytes.NewReader(head))
	decoder.Strict = false
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if start, ok := token.(xml.StartElement); ok {
			return strings.ToLower(start.Name.Local)
		}
	}
}

// xmlReader walks elements by their local names, so namespaces and versions do not matter.
type xmlReader struct {
	*job
	decoder *xml.Decoder
	depth   int
	pending int // bytes read for the current token
}

// xmlVisitor is called for each child element, and must read or skip it.
type xmlVisitor func(name string, attributes draft.Attributes) error

func newXMLReader(j *job) *xmlReader {
	x := &xmlReader{job: j}
	x.decoder = newXMLDecoder(x)
	return x
}

// ReadByte feeds the decoder without read-ahead, so the text's line is the decoder's.
func (x *xmlReader) ReadByte() (byte, error) {
	if x.pending++; x.pending > limit.Line {
		return 0, limit.ErrLine
	}
	if c := x.text.Next(); c != 0 {
		return c, nil
	}
	return 0, io.EOF
}

func (x *xmlReader) Read(p []byte) (n int, err error) {
	if len(p) > 0 {
		if p[0], err = x.ReadByte(); err == nil {
			n = 1
		}
	}
	return n, err
}

// walk reads to the end of the current element, adding its own text to content unless that is nil.
func (x *xmlReader) walk(visit xmlVisitor, content *[]byte) error {
	if x.depth++; x.depth > limit.Nesting {
		return limit.ErrNesting
	}
	defer func() { x.depth-- }()
	for {
		x.pending = 0
		token, err := x.decoder.Token()
		if err != nil {
			return x.explain(err)
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.CharData:
			if content != nil {
				if *content = append(*content, token...); len(*content) > limit.Line {
					return limit.ErrLine
				}
			}
		case xml.StartElement:
			attributes := make(draft.Attributes, len(token.Attr))
			for i, a := range token.Attr {
				attributes[i] = draft.Attribute{Name: a.Name.Local, Value: a.Value}
			}
			line := x.text.Line()
			if err := visit(token.Name.Local, attributes); err != nil {
				return source.At(line, err)
			}
		}
	}
}

func (x *xmlReader) explain(err error) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF):
		return nil // the decoder reports an end inside an element as a syntax error
	case isSyntax && strings.Contains(syntax.Msg, "unexpected EOF"):
		err = source.Truncated("inside an XML element")
	case isSyntax:
		err = fmt.Errorf("the XML is not well formed (%s); correct it or export it again", safetext.Visible(syntax.Msg))
	case !errors.Is(err, limit.ErrLine):
		err = fmt.Errorf("the XML cannot be read (%w); export it again as XML 1.0", err)
	}
	return source.At(x.text.Line(), err)
}

func (x *xmlReader) children(visit xmlVisitor) error { return x.walk(visit, nil) }

func (x *xmlReader) skip(string, draft.Attributes) error { return x.children(x.skip) }

// content gives the current element's own text.
func (x *xmlReader) content() (string, error) {
	var text []byte
	err := x.walk(x.skip, &text)
	return string(text), err
}

// readDocument visits the children of the root element.
func (x *xmlReader) readDocument(visit xmlVisitor) error {
	roots := 0
	return x.children(func(name string, _ draft.Attributes) error {
		if roots++; roots > 1 {
			return expected("the end of the file", "<"+name+">")
		}
		return x.children(visit)
	})
}
