package cli_test

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// patience bounds each wait of the commands here.
const patience = 60 * time.Second

// In a script, "unescape FILE…" joins a file's lines, and turns \r, \n and \xe9 into those bytes.
func unescape(ts *testscript.TestScript, _ bool, names []string) {
	for _, name := range names {
		text := strings.NewReplacer("\n", "", `\r`, "\r", `\n`, "\n", `\xe9`, "\xe9").Replace(ts.ReadFile(name))
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(text), 0o600))
	}
}

// In a script, "app REPLY GOT" answers one request at $APP with the bytes of a file, and
// saves the bytes that came.
func startApp(ts *testscript.TestScript, _ bool, args []string) {
	reply := ts.ReadFile(args[0])
	path := ts.MkAbs(args[1])
	socket, err := net.Listen("tcp", "127.0.0.1:0")
	ts.Check(err)
	ts.Defer(func() { _ = socket.Close() })
	ts.Setenv("APP", "http://"+socket.Addr().String())

	go func() {
		conn, err := socket.Accept()
		_ = socket.Close()
		if err != nil {
			return
		}
		defer func() { _ = conn.Close() }()
		_ = conn.SetDeadline(time.Now().Add(patience))
		var got bytes.Buffer
		if request, err := http.ReadRequest(bufio.NewReader(io.TeeReader(conn, &got))); err == nil {
			_, _ = io.Copy(io.Discard, request.Body)
		}
		_ = os.WriteFile(path, got.Bytes(), 0o600)
		_, _ = io.WriteString(conn, reply)
	}()
}

// A listening is a "sigscope listen" that a script has started.
type listening struct {
	cmd    *exec.Cmd
	stdout bytes.Buffer
	stderr *bufio.Reader
}

// listeners has the one of each script.
var listeners sync.Map

// In a script, "listen ARGS…" starts "sigscope listen" on a free port, which is then $LISTENER.
func startListener(ts *testscript.TestScript, _ bool, args []string) {
	program := "sigscope"
	if bin := os.Getenv("SIGSCOPE_TEST_BIN"); bin != "" {
		program = bin + "/sigscope"
	}
	l := &listening{cmd: exec.Command(program, append([]string{"listen", "--addr", "127.0.0.1:0"}, args...)...)}
	l.cmd.Dir = ts.MkAbs(".")
	l.cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+ts.Getenv("XDG_CONFIG_HOME"))
	l.cmd.Stdout = &l.stdout
	stderr, err := l.cmd.StderrPipe()
	ts.Check(err)
	ts.Check(l.cmd.Start())
	kill := func() { _ = l.cmd.Process.Kill() }
	time.AfterFunc(patience, kill)
	ts.Defer(kill)

	l.stderr = bufio.NewReader(stderr)
	line, _ := l.stderr.ReadString('\n')
	address, isListening := strings.CutPrefix(strings.TrimSpace(line), "listening on ")
	if !isListening {
		ts.Fatalf("listen said %q", line)
	}
	ts.Setenv("LISTENER", address)
	listeners.Store(ts, l)
}

// In a script, "post FILE" writes a file's bytes to the listener. The reply's are the output.
func post(ts *testscript.TestScript, _ bool, args []string) {
	conn, err := net.Dial("tcp", strings.TrimPrefix(ts.Getenv("LISTENER"), "http://"))
	ts.Check(err)
	defer func() { _ = conn.Close() }()
	ts.Check(conn.SetDeadline(time.Now().Add(patience)))
	_, err = io.WriteString(conn, ts.ReadFile(args[0]))
	ts.Check(err)

	reply, err := http.ReadResponse(bufio.NewReader(io.TeeReader(conn, ts.Stdout())), nil)
	ts.Check(err)
	_, err = io.Copy(io.Discard, reply.Body)
	ts.Check(err)
}

// In a script, "ended N" waits for the listener and expects that status, and "ended N
// interrupted" interrupts it first. What it printed is the output.
func ended(ts *testscript.TestScript, _ bool, args []string) {
	stored, _ := listeners.LoadAndDelete(ts)
	l, _ := stored.(*listening)
	if len(args) > 1 {
		ts.Check(l.cmd.Process.Signal(os.Interrupt))
	}
	_, _ = io.Copy(ts.Stderr(), l.stderr)
	_ = l.cmd.Wait() // the status says how it went
	_, _ = io.Copy(ts.Stdout(), &l.stdout)
	if status := l.cmd.ProcessState.ExitCode(); strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}
