package uitest

import (
	"testing"

	"sigscope/samples"
)

// The example in CPay's guide.
const (
	Message   = "xx=1001&yy=&aa=hello"
	Key       = "abc123"
	String    = "aa=hello&xx=1001&key=abc123"
	Signature = "1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825"
)

// An example that no built-in profile fits, from
//
//	printf 'amount=25&id=7&key=demo-secret' | openssl md5
const (
	UnknownMessage = "id=7&amount=25&checksum=6ca792001cd64ccbdeddf40a883604a2"
	UnknownKey     = "demo-secret"
)

// Sample returns a built-in sample.
func Sample(t testing.TB, name string) *samples.Sample {
	t.Helper()
	s, err := samples.Library{}.Sample(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A Board stands in for the system's clipboard.
type Board struct {
	Text string
	Err  error // of each read and write
}

// Read returns the text.
func (b *Board) Read() (string, error) { return b.Text, b.Err }

// Write replaces the text.
func (b *Board) Write(text string) error {
	b.Text = text
	return b.Err
}
