package engine

import (
	"crypto/rand"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"sigscope/engine/hint"
	"sigscope/engine/internal/template"
	"sigscope/engine/message"
	"sigscope/internal/prose"
)

func count(n int64) message.Value {
	return message.Value{Kind: message.Number, Text: strconv.FormatInt(n, 10)}
}

// generators make the values that [Freshen] fills in.
var generators = map[string]func(now time.Time) message.Value{
	"unix":    func(now time.Time) message.Value { return count(now.Unix()) },
	"unix-ms": func(now time.Time) message.Value { return count(now.UnixMilli()) },
	"rfc3339": func(now time.Time) message.Value { return message.Value{Text: now.Format(time.RFC3339)} },
	"digits-utc7": func(now time.Time) message.Value {
		return message.Value{Text: now.In(time.FixedZone("", 7*60*60)).Format("20060102150405")}
	},
	"nonce": func(time.Time) message.Value { return message.Value{Text: (rand.Text() + rand.Text())[:32]} },
	"uuid": func(time.Time) message.Value {
		b := make([]byte, 16)
		rand.Read(b)
		b[6], b[8] = b[6]&0x0f|0x40, b[8]&0x3f|0x80 // version 4
		return message.Value{Text: fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])}
	},
}

// Freshen returns the input with a new nonce, request id and time, as of in.Now,
// wherever the scheme has them. Fields go into the message, the rest into Vars.
func Freshen(s *Scheme, in Input) (Input, error) {
	if len(s.Fresh) == 0 {
		return in, hint.New(s.Name+" has no nonce, request id or time to fill in", "sign the message as it is")
	}
	if in.Message == nil {
		in.Message = &message.Message{}
	}
	var names []string
	for _, place := range slices.Sorted(maps.Keys(s.Fresh)) {
		generate := generators[s.Fresh[place]]
		if generate == nil {
			return in, s.Validate()
		}
		source, value := template.ParseSource(place), generate(in.Now)
		switch {
		case source.Kind == "header":
			in.Message = in.Message.WithHeader(source.Name, value.Text)
			in = in.WithVar(source.Name, value.Text)
		case source.Kind != "field":
			in = in.WithVar(string(source.Kind), value.Text)
		case in.Message.FieldsErr != nil:
			return in, in.Message.FieldsErr
		default:
			in.Message = in.Message.WithParam(source.Name, value)
		}
		names = append(names, strings.TrimPrefix(strings.TrimPrefix(place, "field."), "header."))
	}
	fresh := *in.Message
	fresh.Notes = append(slices.Clip(fresh.Notes), "Fresh values were filled in for "+prose.List(names, "and")+", so send the finished message.")
	in.Message = &fresh
	return in, nil
}
