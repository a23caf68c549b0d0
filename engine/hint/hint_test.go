package hint

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestOf(t *testing.T) {
	tests := []struct {
		about string
		err   error
		want  string
	}{
		{"no error", nil, ""},
		{"no hint", io.EOF, ""},
		{"a hint", New("problem", "advice"), "advice"},
		{"a wrapped hint", fmt.Errorf("reading: %w", New("problem", "advice")), "advice"},
		{"two hints", Add(New("problem", "inner"), "outer"), "outer"},
	}
	for _, test := range tests {
		if got := Of(test.err); got != test.want {
			t.Errorf("%s: got %q, want %q", test.about, got, test.want)
		}
	}
}

func TestAddKeepsTheError(t *testing.T) {
	err := Add(io.EOF, "advice")
	if !errors.Is(err, io.EOF) || err.Error() != "EOF" {
		t.Errorf("got %v, want EOF", err)
	}
}
