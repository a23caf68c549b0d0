package lazy

import "testing"

func TestAPatternIsCompiledOnce(t *testing.T) {
	digits := Regexp(`\d+`)
	first := digits()
	if got := first.FindString("a12b"); got != "12" {
		t.Errorf("found %q, want 12", got)
	}
	if digits() != first {
		t.Error("the pattern was compiled again")
	}
}

func TestAPatternIsNotCompiledBeforeItIsUsed(t *testing.T) {
	broken := Regexp(`(`)
	defer func() {
		if recover() == nil {
			t.Error("a broken pattern was accepted")
		}
	}()
	broken()
}
