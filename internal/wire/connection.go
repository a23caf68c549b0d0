package wire

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"time"
)

// grace is how long a connection that is being closed may take over it.
const grace = time.Second

// A connection is one sender's, and carries its requests one after another.
type connection struct {
	listener   *Listener
	limits     Limits
	socket     net.Conn
	from       *bufio.Reader
	stopTaking func()
}

func newConnection(l *Listener, socket net.Conn, stopTaking func()) *connection {
	return &connection{
		listener:   l,
		limits:     l.options.Limits,
		socket:     socket,
		from:       bufio.NewReader(socket),
		stopTaking: stopTaking,
	}
}

// serve reads no more once taking has ended. A request that has been read is still
// forwarded and answered, for as long as ctx lasts.
func (c *connection) serve(ctx, taking context.Context) {
	defer hangUp(c.socket)
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { hangUp(c.socket) }) })
	defer stop()

	for c.awaitRequest(taking) {
		started := time.Now()
		request, err := c.readRequest(taking)
		if err != nil && taking.Err() != nil {
			return
		}
		if err != nil {
			c.refuse(started, err)
			return
		}
		goesOn := c.answer(ctx, Exchange{Started: started, Request: request})
		if !goesOn {
			return
		}
	}
}

// readFor lets reads last for a time, or until taking ends. It returns what ends the watch.
func (c *connection) readFor(taking context.Context, limit time.Duration) (stop func() bool) {
	_ = c.socket.SetReadDeadline(time.Now().Add(limit)) // a closed socket fails the read too
	return context.AfterFunc(taking, func() { _ = c.socket.SetReadDeadline(time.Now()) })
}

// awaitRequest reports whether one starts. A connection that stays silent is no fault:
// browsers, tunnels and port checks open them.
func (c *connection) awaitRequest(taking context.Context) bool {
	stop := c.readFor(taking, c.listener.idleLimit())
	defer stop()
	for taking.Err() == nil {
		next, err := c.from.Peek(1)
		if err != nil {
			return false
		}
		if next[0] != '\r' && next[0] != '\n' {
			return true
		}
		_, _ = c.from.Discard(1) // some clients put a line end after a body
	}
	return false
}

func (c *connection) readRequest(taking context.Context) (*Message, error) {
	stop := c.readFor(taking, c.limits.Request)
	defer stop()

	const tlsHandshake = 0x16
	if next, _ := c.from.Peek(1); slices.Equal(next, []byte{tlsHandshake}) {
		return nil, malformed("it is https, and the listener speaks http")
	}
	r := reader{from: c.from, limit: c.limits.Size}
	return r.request(c.invite)
}

// invite asks for the body of a sender that waits to be asked.
func (c *connection) invite(head *Message) {
	if head.Version == "HTTP/1.1" && slices.Contains(head.list("Expect"), "100-continue") {
		c.write("HTTP/1.1 100 Continue\r\n\r\n")
	}
}

// write reports whether the sender took the text.
func (c *connection) write(text string) bool {
	_ = c.socket.SetWriteDeadline(time.Now().Add(c.limits.Request)) // a closed socket fails the write too
	_, err := io.WriteString(c.socket, text)
	return err == nil
}

func (c *connection) refuse(started time.Time, err error) {
	if isTimeout(err) {
		err = &fault{status: requestTimeout, problem: fmt.Sprint("it did not all arrive within ", c.limits.Request)}
	}
	why, isFault := errors.AsType[*fault](err)
	if !isFault {
		why = errCutShort
	}

	err = fmt.Errorf("a request was refused: %w", why)
	reply := ownReply(nil, why.status, err.Error())
	c.listener.report(Exchange{Started: started, Reply: reply, Err: err})
	c.write(reply.Raw)
	c.linger()
}

// linger reads on for a moment. Closing with bytes unread resets the connection, and the
// sender would lose the reply.
func (c *connection) linger() {
	if socket, isTCP := c.socket.(*net.TCPConn); isTCP {
		_ = socket.CloseWrite()
	}
	_ = c.socket.SetReadDeadline(time.Now().Add(grace))
	_, _ = io.Copy(io.Discard, c.from)
}

// answer reports whether the connection can carry another request.
func (c *connection) answer(ctx context.Context, e Exchange) bool {
	admitted, last := c.listener.admit()
	if !admitted {
		c.write(ownReply(e.Request, unavailable, "the listener has all the requests that it was to take").Raw)
		return false
	}
	if last {
		c.stopTaking()
	}

	e.Reply, e.Err = c.replyTo(ctx, e.Request)
	e.FromApp = c.listener.options.Forward != nil && e.Err == nil
	c.listener.report(e)
	wasTaken := c.write(e.Reply.Raw)
	return wasTaken && !e.Request.isLast() && !e.Reply.isLast()
}

// replyTo returns a reply even with an error, which that reply then states.
func (c *connection) replyTo(ctx context.Context, request *Message) (*Message, error) {
	app := c.listener.options.Forward
	if app == nil {
		return ownReply(request, ok, "received"), nil
	}
	reply, err := Send(ctx, *app, request, c.limits)
	switch {
	case errors.Is(err, ErrTimeout):
		return ownReply(request, gatewayTimeout, err.Error()), err
	case err != nil:
		return ownReply(request, badGateway, err.Error()), err
	}
	return reply, nil
}
