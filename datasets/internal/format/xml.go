package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/engine/nametext"
)

func newXMLDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return decoder
}

// xmlProlog is kept from the decoder, which refuses any version but 1.0.
var xmlProlog = regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`)

// xmlRoot names the first element in lower case, or is empty if the text is not markup.
func xmlRoot(head []byte) string {
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return ""
	}
	decoder := newXMLDecoder(bytes.NewReader(head[len(xmlProlog.Find(head)):]))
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
	// allowsControls holds in XML 1.1, and replacement is the rest of what stands in for one.
	allowsControls bool
	replacement    []byte
}

// xmlVisitor is called for each child element, and must read or skip it.
type xmlVisitor func(name string, attributes draft.Attributes) error

func newXMLReader(j *job) *xmlReader {
	x := &xmlReader{job: j}
	head, _ := j.text.Head()
	prolog := xmlProlog.Find(head)
	x.allowsControls = bytes.Contains(prolog, []byte("1.1"))
	for range prolog {
		j.text.Next()
	}
	x.decoder = newXMLDecoder(x)
	return x
}

// ReadByte feeds the decoder without read-ahead, so the text's line is the decoder's.
func (x *xmlReader) ReadByte() (byte, error) {
	if x.pending++; x.pending > limit.Line {
		return 0, limit.ErrLine
	}
	if x.allowsControls && len(x.replacement) == 0 && x.text.Peek(0) == '&' {
		x.replaceControl()
	}
	if len(x.replacement) > 0 {
		c := x.replacement[0]
		x.replacement = x.replacement[1:]
		return c, nil
	}
	if c := x.text.Next(); c != 0 {
		return c, nil
	}
	return 0, io.EOF
}

var characterReference = regexp.MustCompile(`^&#(?:x([[:xdigit:]]{1,4})|(\d{1,4}));`)

// replaceControl spells out a reference such as &#x1b;, which XML 1.1 allows and the decoder does not.
func (x *xmlReader) replaceControl() {
	x.text.Peek(len("&#x001b;"))
	found := characterReference.FindSubmatch(x.text.Buffered())
	if found == nil {
		return
	}
	code, err := strconv.ParseUint(string(found[1]), 16, 16)
	if err != nil {
		code, _ = strconv.ParseUint(string(found[2]), 10, 16)
	}
	if code < ' ' && !strings.ContainsRune("\t\n\r", rune(code)) {
		x.replacement = []byte(nametext.Visible(string(rune(code))))
		for range found[0] {
			x.text.Next()
		}
	}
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
			if token.Name.Local == "edge" {
				x.OnLine(line)
			}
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
		err = fmt.Errorf("the XML is not well formed (%s); correct it or export it again", nametext.Visible(syntax.Msg))
	case !errors.Is(err, limit.ErrLine):
		err = fmt.Errorf("the XML cannot be read (%w); export it again", err)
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
