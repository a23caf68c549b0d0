package uitest

import (
	"strconv"
	"testing"
	"time"

	"sigscope/engine/message"
	"sigscope/internal/wire"
)

// SignedMessage is [Message] with its signature.
const SignedMessage = Message + "&sign=" + Signature

// Heard returns a request with a form as its body, which an app has answered with a status.
func Heard(t testing.TB, number int, body string, status int) wire.Exchange {
	t.Helper()
	headers := []message.Header{
		{Name: "Host", Value: "shop.example"},
		{Name: "Content-Type", Value: "application/x-www-form-urlencoded"},
		{Name: "Content-Length", Value: strconv.Itoa(len(body))},
	}
	request, err := wire.NewRequest("POST", "/webhook", headers, body)
	if err != nil {
		t.Fatal(err)
	}
	return wire.Exchange{
		Number:  number,
		Started: time.Date(2026, 1, 1, 0, 0, number, 0, time.UTC),
		Request: request,
		Reply:   &wire.Message{Status: status, Body: "from the app"},
		FromApp: true,
	}
}
