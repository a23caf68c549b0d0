package message

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
)

// A tag says how an element's name is qualified. Some readers go by the namespace, some
// by the prefix and some by neither.
type tag struct{ namespace, prefix string }

// tagAt takes the prefix from the source, since the decoder replaces it.
func (x *xmlScanner) tagAt(at int, start xml.StartElement) tag {
	name := x.text[at+len("<"):]
	name = name[:strings.IndexAny(name, " \t\r\n/>")]
	return tag{namespace: start.Name.Space, prefix: strings.TrimSuffix(name, start.Name.Local)}
}

// maxDoubted bounds the work on elements that repeat a path, and so add no doubt.
const maxDoubted = 1000

// doubtElement doubts the element being read, unless it is plain text under a plain name.
func (x *xmlScanner) doubtElement(qualified tag, inner content) {
	if x.doubted > maxDoubted {
		return
	}
	var predicate string
	switch {
	case qualified != x.rootTag:
		x.reader.notes.add("The prefixes and namespaces of XML elements were left out of their names.")
		predicate = "has another namespace or prefix than the root"
	case inner.children != nil:
		predicate = "holds other elements, not text"
	case inner.pieces > 1 && inner.text != "":
		x.reader.notes.add("Text that a comment, a processing instruction or CDATA splits was joined.")
		predicate = "has its text split by a comment, a processing instruction or CDATA"
	default:
		return
	}
	x.doubted++
	path := strings.Join(x.path, ".")
	if x.doubted > maxDoubted || len(path) > maxDoubtedPath {
		x.doubted = maxDoubted + 1
		x.reader.bodyDoubts.add(Doubt{Of: AllFields, Reason: "the XML has too much that is not plain text to list"})
		return
	}
	x.reader.doubtField(path, "the XML element "+named(path)+" "+predicate)
}

// maxWithAttributes keeps attributes, which are only unread, from adding up to too many doubts.
const maxWithAttributes = 10

func (x *xmlScanner) doubtAttributes(start xml.StartElement) {
	if !slices.ContainsFunc(start.Attr, isData) {
		return
	}
	x.reader.notes.add("XML attributes are not fields, and were left out.")
	x.withAttributes++
	if x.withAttributes > maxWithAttributes {
		x.reader.bodyDoubts.add(Doubt{Of: AllFields, Unread: true, Reason: "more XML elements have attributes"})
		return
	}
	path := cmp.Or(strings.Join(x.path, "."), start.Name.Local)
	x.reader.bodyDoubts.add(Doubt{
		Of:     OneField,
		Name:   path,
		Reason: "the XML element " + named(path) + " has attributes, which are not fields",
		Unread: true,
	})
}

// isData tells an attribute from the declaration of a namespace.
func isData(a xml.Attr) bool {
	return a.Name.Space != "xmlns" && a.Name != xml.Name{Local: "xmlns"}
}

func (x *xmlScanner) doubtDoctype() {
	x.reader.notes.add("The DOCTYPE of the XML was left out.")
	x.reader.bodyDoubts.add(Doubt{
		Of:     AllFields,
		Reason: "the XML has a DOCTYPE, which can change what a reader finds in it",
	})
}
