package wire

import (
	"bufio"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"

	"sigscope/engine/hint"
)

// ErrTimeout is in the error of a reply that did not come in time.
var ErrTimeout = errors.New("no whole reply came")

// maxInterim bounds the replies, such as 100 Continue, that may come before the real one.
const maxInterim = 10

// Send writes exactly the request's bytes to the host of an address, on a connection of
// its own, and returns the reply.
func Send(ctx context.Context, to Address, request *Message, limits Limits) (*Message, error) {
	ctx, cancel := context.WithTimeout(ctx, limits.Reply)
	defer cancel()

	reply, err := roundTrip(ctx, to, request, limits.Size)
	switch {
	case err == nil:
		return reply, nil
	case errors.Is(ctx.Err(), context.Canceled):
		return nil, errors.New("sigscope was stopped before " + to.Host + " replied")
	case ctx.Err() != nil || isTimeout(err):
		return nil, fmt.Errorf("%w from %s within %v", ErrTimeout, to.Host, limits.Reply)
	}
	return nil, err
}

func roundTrip(ctx context.Context, to Address, request *Message, limit int) (*Message, error) {
	conn, err := dial(ctx, to)
	if err != nil {
		return nil, errUnreachable(to, err)
	}
	defer hangUp(conn)
	stop := context.AfterFunc(ctx, func() { hangUp(conn) })
	defer stop()

	// A server may refuse a request without reading all of it. That reply counts, and
	// any other failure to write shows as a failure to read.
	go func() { _, _ = io.WriteString(conn, request.Raw) }()

	reply, err := finalReply(bufio.NewReader(conn), request.Method, limit)
	if _, isFault := errors.AsType[*fault](err); isFault {
		return nil, fmt.Errorf("the reply from %s cannot be read: %w", to.Host, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s closed the connection without a whole reply", to.Host)
	}
	return reply, nil
}

func dial(ctx context.Context, to Address) (net.Conn, error) {
	if to.Secure {
		return new(tls.Dialer).DialContext(ctx, "tcp", to.hostAndPort())
	}
	return new(net.Dialer).DialContext(ctx, "tcp", to.hostAndPort())
}

func errUnreachable(to Address, err error) error {
	advice := "check the address, and that the server is running"
	if _, isUntrusted := errors.AsType[*tls.CertificateVerificationError](err); isUntrusted {
		advice = "the certificate must be one that this system trusts, for that host"
	}
	if _, isPlain := errors.AsType[tls.RecordHeaderError](err); isPlain {
		advice = "the server may want http://"
	}
	return hint.Add(fmt.Errorf("cannot connect to %s: %w", to.Host, withoutOperation(err)), advice)
}

// withoutOperation drops the "dial tcp HOST:PORT" that the net package puts before a reason.
func withoutOperation(err error) error {
	if failed, isOperation := errors.AsType[*net.OpError](err); isOperation {
		return failed.Err
	}
	return err
}

func finalReply(from *bufio.Reader, method string, limit int) (*Message, error) {
	for range maxInterim {
		r := reader{from: from, limit: limit}
		reply, err := r.reply(method)
		if err != nil {
			return nil, err
		}
		if reply.Status >= ok || reply.Status == switchingProtocols {
			return reply, nil
		}
	}
	return nil, malformed("it has only interim statuses")
}

func isTimeout(err error) bool {
	failed, isNetwork := errors.AsType[net.Error](err)
	return isNetwork && failed.Timeout()
}

// hangUp closes a connection on which all has been said, so a failure changes nothing.
func hangUp(conn io.Closer) { _ = conn.Close() }
