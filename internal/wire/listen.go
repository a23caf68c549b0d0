package wire

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"sigscope/engine/hint"
)

// An Exchange is a request that came, and what its sender was told.
type Exchange struct {
	Number  int // from 1; 0 without a request
	Started time.Time
	Took    time.Duration

	Request *Message // nil if it was refused
	Reply   *Message
	FromApp bool  // the reply is the app's, and not the listener's own
	Err     error // why the request was refused, or why the app gave no reply
	SaveErr error
}

// Options say what a [Listener] does with requests.
type Options struct {
	Forward *Address // of the app; nil to answer 200
	Count   int      // of the requests to take; 0 for no end
	Archive *Archive // nil to save nothing
	Limits  Limits
}

// A Listener receives requests on a port.
type Listener struct {
	socket    net.Listener
	options   Options
	exchanges chan Exchange
	open      atomic.Int64 // connections

	admitting sync.Mutex
	admitted  int

	reporting sync.Mutex // keeps the numbers, the archive and the channel in one order
	reported  int
}

// Listen binds HOST:PORT. Without a host it binds the loopback address.
func Listen(address string) (*Listener, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil || port == "" {
		return nil, hint.New("the address to listen on is not a host and a port", "as in --addr 127.0.0.1:8080")
	}
	if strings.TrimSpace(host) == "" {
		host = "127.0.0.1"
	}
	address = net.JoinHostPort(host, port)
	socket, err := net.Listen(networkOf(host), address)
	if err != nil {
		return nil, hint.Add(fmt.Errorf("cannot listen on %s: %w", address, withoutOperation(err)),
			"choose another with --addr; port 0 takes a free one")
	}
	return &Listener{socket: socket}, nil
}

// networkOf keeps 0.0.0.0 from binding the IPv6 addresses as well.
func networkOf(host string) string {
	if net.ParseIP(host).To4() != nil {
		return "tcp4"
	}
	return "tcp"
}

// Address returns what was bound.
func (l *Listener) Address() Address { return Address{Host: l.socket.Addr().String()} }

// IsAt reports whether an address is plainly the listener's own.
func (l *Listener) IsAt(a Address) bool {
	bound, _ := l.socket.Addr().(*net.TCPAddr)
	host, port, _ := net.SplitHostPort(a.hostAndPort())
	if port != fmt.Sprint(bound.Port) {
		return false
	}
	if strings.EqualFold(host, "localhost") {
		host = "127.0.0.1"
	}
	ip := net.ParseIP(host)
	return ip.Equal(bound.IP) || ip.IsUnspecified() || ip.IsLoopback() && bound.IP.IsUnspecified()
}

// Close frees the port.
func (l *Listener) Close() { hangUp(l.socket) }

// Serve receives requests in the background, until the context ends or the count is
// reached. The channel is closed once the last sender has its reply. It must be read to
// its end, since senders wait while it is full.
func (l *Listener) Serve(ctx context.Context, options Options) <-chan Exchange {
	l.options = options
	l.exchanges = make(chan Exchange, options.Limits.Connections)
	go l.accept(ctx)
	return l.exchanges
}

func (l *Listener) accept(ctx context.Context) {
	taking, stopTaking := context.WithCancel(ctx)
	defer stopTaking()
	context.AfterFunc(taking, l.Close)

	var served sync.WaitGroup
	slots := make(chan struct{}, l.options.Limits.Connections)
	for taking.Err() == nil {
		slots <- struct{}{}
		socket, err := l.socket.Accept()
		if errors.Is(err, net.ErrClosed) {
			break
		}
		if err != nil { // such as too many open files, which passes
			<-slots
			time.Sleep(100 * time.Millisecond)
			continue
		}
		l.open.Add(1)
		served.Go(func() {
			newConnection(l, socket, stopTaking).serve(ctx, taking)
			l.open.Add(-1)
			<-slots
		})
	}
	served.Wait()
	close(l.exchanges)
}

// idleLimit is short while every connection is taken, since those that are merely being
// kept alive would hold up the rest of a burst.
func (l *Listener) idleLimit() time.Duration {
	limits := l.options.Limits
	if l.open.Load() >= int64(limits.Connections) {
		return min(limits.Idle, grace)
	}
	return limits.Idle
}

// admit reports whether a request is within the count, and whether it completes it.
func (l *Listener) admit() (admitted, last bool) {
	l.admitting.Lock()
	defer l.admitting.Unlock()
	l.admitted++
	count := l.options.Count
	return count == 0 || l.admitted <= count, l.admitted == count
}

// report comes before the reply is written, so that whoever has a reply finds its request saved.
func (l *Listener) report(e Exchange) {
	l.reporting.Lock()
	defer l.reporting.Unlock()
	e.Took = time.Since(e.Started)
	if e.Request != nil {
		l.reported++
		e.Number = l.reported
	}
	if e.Request != nil && l.options.Archive != nil {
		e.SaveErr = l.options.Archive.Add(e)
	}
	l.exchanges <- e
}
