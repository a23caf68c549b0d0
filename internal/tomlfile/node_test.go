package tomlfile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"sigscope/internal/tomlfile"
)

// The sizes lie around that at which a table gets an index.
func TestGetFindsEachMember(t *testing.T) {
	for _, size := range []int{1, 64, 65, 66, 500} {
		top := parse(t, "[table]\n"+manyKeys(size))
		for want := range size {
			got := -1
			err := tomlfile.Overlay(&got, top.Get("table", fmt.Sprint("k", want)))
			if err != nil || got != want {
				t.Errorf("of %d members: got %d and the error %v, want %d", size, got, err, want)
			}
		}
		if top.Get("table", "absent", "deeper") != nil {
			t.Errorf("of %d members: an absent one was found", size)
		}
	}
}

func TestTables(t *testing.T) {
	tests := []struct{ name, body, want, wantErr string }{
		{name: "in the file's order", body: "[t.z]\n[t.a]\n[t.z.more]", want: "z a"},
		{name: "absent", body: "[other.a]"},
		{name: "a value", body: "t = 3", wantErr: "x.toml:2: this value has the wrong type"},
		{name: "a list of tables", body: "[[t]]", wantErr: "x.toml:2: this value has the wrong type"},
	}
	for _, test := range tests {
		tables, err := parse(t, test.body).Tables("t")
		var names []string
		for _, table := range tables {
			names = append(names, table.Name)
		}
		var problem string
		if err != nil {
			problem = err.Error()
		}
		if strings.Join(names, " ") != test.want || problem != test.wantErr {
			t.Errorf("%s: got %q and the error %v", test.name, names, err)
		}
	}
}

func TestFaultNamesTheNearestLine(t *testing.T) {
	top := parse(t, `# line 2
[a]
text = '''
line 5
'''
inline = { b = 1 }

dotted.b = 1
dotted.c = 2`)
	tests := []struct {
		key  string
		line int
	}{
		{"absent", 1},
		{"a", 3},
		{"a.absent.text", 3},
		{"a.text", 4},
		{"a.inline.b", 7},
		{"a.dotted", 9},
		{"a.dotted.c", 10},
		{"a.dotted.c.deeper", 10},
	}
	cause := errors.New("wrong")
	for _, test := range tests {
		err := top.Fault(cause, strings.Split(test.key, ".")...)
		want := fmt.Sprintf("x.toml:%d: wrong", test.line)
		if err.Error() != want || !errors.Is(err, cause) {
			t.Errorf("%s: got %v, want %s", test.key, err, want)
		}
	}
}
