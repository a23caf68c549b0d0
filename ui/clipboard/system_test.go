package clipboard

import "testing"

func TestARemoteSessionLeavesTheSystemsClipboardAlone(t *testing.T) {
	t.Setenv("SSH_TTY", "/dev/pts/1")
	text, err := locally(func() (string, error) { return "the server's", nil })
	if text != "" || err == nil {
		t.Errorf("got %q, %v", text, err)
	}
}
