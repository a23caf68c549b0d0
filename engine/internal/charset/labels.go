package charset

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"sigscope/engine/hint"
)

// A row gives a character set its name and its other labels, simplified.
type row struct {
	name   string
	codec  encoding.Encoding
	labels string
}

// known has only sets in which ASCII text stays as it is. The indexes of x/text would
// not do: they build maps at start-up, and htmlindex takes Latin-1 for Windows-1252.
func known() []row {
	return []row{
		{"GBK", simplifiedchinese.GBK, "gb2312 cp936 ms936 xgbk"},
		{"GB18030", simplifiedchinese.GB18030, ""},
		{"Big5", traditionalchinese.Big5, "big5hkscs cp950 ms950"},
		{"Shift_JIS", japanese.ShiftJIS, "sjis xsjis cp932 ms932 windows31j"},
		{"EUC-JP", japanese.EUCJP, ""},
		{"EUC-KR", korean.EUCKR, "cp949 ms949 windows949 ksc56011987"},
		{"Latin-1", charmap.ISO8859_1, "iso88591"},
		{"ISO-8859-2", charmap.ISO8859_2, "latin2"},
		{"ISO-8859-3", charmap.ISO8859_3, "latin3"},
		{"ISO-8859-4", charmap.ISO8859_4, "latin4"},
		{"ISO-8859-5", charmap.ISO8859_5, ""},
		{"ISO-8859-6", charmap.ISO8859_6, ""},
		{"ISO-8859-7", charmap.ISO8859_7, ""},
		{"ISO-8859-8", charmap.ISO8859_8, "iso88598i"},
		{"ISO-8859-9", charmap.ISO8859_9, "latin5"},
		{"ISO-8859-10", charmap.ISO8859_10, "latin6"},
		{"ISO-8859-13", charmap.ISO8859_13, "latin7"},
		{"ISO-8859-14", charmap.ISO8859_14, "latin8"},
		{"ISO-8859-15", charmap.ISO8859_15, "latin9"},
		{"ISO-8859-16", charmap.ISO8859_16, "latin10"},
		{"Windows-874", charmap.Windows874, "cp874 tis620 iso885911"},
		{"Windows-1250", charmap.Windows1250, "cp1250"},
		{"Windows-1251", charmap.Windows1251, "cp1251"},
		{"Windows-1252", charmap.Windows1252, "cp1252"},
		{"Windows-1253", charmap.Windows1253, "cp1253"},
		{"Windows-1254", charmap.Windows1254, "cp1254"},
		{"Windows-1255", charmap.Windows1255, "cp1255"},
		{"Windows-1256", charmap.Windows1256, "cp1256"},
		{"Windows-1257", charmap.Windows1257, "cp1257"},
		{"Windows-1258", charmap.Windows1258, "cp1258"},
		{"KOI8-R", charmap.KOI8R, "koi8"},
		{"KOI8-U", charmap.KOI8U, ""},
		{"IBM866", charmap.CodePage866, "cp866"},
		{"Macintosh", charmap.Macintosh, "macroman"},
	}
}

// Find returns the character set with the given label.
func Find(label string) (Charset, error) {
	simple := simplify(label)
	switch simple {
	case "", "utf8", "ascii", "usascii":
		return Charset{}, nil
	}
	for _, set := range known() {
		if simple == simplify(set.name) || slices.Contains(strings.Fields(set.labels), simple) {
			return Charset{Name: set.name, codec: set.codec}, nil
		}
	}
	return Charset{}, hint.New(fmt.Sprintf("unknown character set %.40q", label),
		"the character sets are utf-8, gbk, gb18030, big5, shift_jis, euc-jp, euc-kr, "+
			"latin-1, iso-8859-x, windows-125x, windows-874, koi8-r, koi8-u, ibm866 and macintosh")
}

// simplify drops the case and the punctuation, on which labels differ.
func simplify(label string) string {
	label = strings.ToLower(label)
	label = strings.ReplaceAll(label, "-", "")
	return strings.ReplaceAll(label, "_", "")
}
