package message

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

var (
	hasScheme = lazy.Regexp(`^` + schemePattern)

	// globPiece is an escaped bracket, a pair that curl takes literally, a list, or a stray bracket.
	globPiece = lazy.Regexp(`\\[\[\]{}]|\[\]|\[[[:xdigit:].]*:[[:xdigit:].]*:[[:xdigit:]:.]*\]` +
		`|\{[^\[\]{},\\]+\}|[\[\]{}]`)

	escapeWithLetter = lazy.Regexp(`%(?:[A-Fa-f][[:xdigit:]]|\d[A-Fa-f])`)
)

const escapeCaseNote = "curl puts %XX escapes into this URL in upper or lower case, depending on its version: " +
	"7.88 sends %2f for %2F. To be sure of the bytes, write them in the URL itself."

// fullURL returns the URL that curl would request. A user in it becomes a header.
func (c *curlCommand) fullURL() (string, error) {
	url, err := c.withoutGlobs(c.url.text)
	if err != nil {
		return "", err
	}
	if !hasScheme().MatchString(url) && !strings.HasPrefix(url, "/") {
		url = cmp.Or(c.scheme, "http") + "://" + url
	}
	url, err = c.withAddedQuery(url)
	if err != nil {
		return "", err
	}
	if strings.ContainsFunc(url, isSpaceOrControl) {
		return "", hint.New("curl sends no URL with a space or a control character in it", "write a space as %20")
	}

	origin, target := splitURL(url)
	fragment := url[len(origin)+len(target):]
	if c.target != "" {
		return c.takeUser(origin) + c.target, nil
	}
	path, _, _ := strings.Cut(target, "?")
	return c.takeUser(origin) + c.sentPath(path) + target[len(path):] + fragment, nil
}

func isSpaceOrControl(r rune) bool { return r <= ' ' || r == '\x7f' }

// withoutGlobs expands a URL that stands for just one, and refuses any other.
func (c *curlCommand) withoutGlobs(url string) (string, error) {
	if c.globOff || !strings.ContainsAny(url, "[]{}") {
		return url, nil
	}
	isPattern := false
	url = globPiece().ReplaceAllStringFunc(url, func(piece string) string {
		switch {
		case len(piece) == 1:
			isPattern = true
		case piece[0] == '\\':
			return piece[1:]
		case piece[0] == '{':
			c.reader.notes.add("The braces in the URL were left out, as curl leaves them out without --globoff.")
			return piece[1 : len(piece)-1]
		}
		return piece
	})
	if isPattern {
		return "", hint.New("curl takes the brackets of this URL for a glob, which is several URLs or none",
			"add --globoff if they are part of the URL")
	}
	return url, nil
}

// withAddedQuery follows --get and --url-query.
func (c *curlCommand) withAddedQuery(url string) (string, error) {
	added := strings.Join(c.query, "&")
	if c.get && c.hasData {
		added = string(c.data)
	}
	if added == "" {
		return url, nil
	}
	if strings.Contains(added, "#") {
		return "", errors.New("versions of curl differ on a # in data that is added to this URL")
	}
	if escapeWithLetter().MatchString(added) {
		c.reader.notes.add(escapeCaseNote)
	}

	sent, _, _ := strings.Cut(url, "#")
	_, query, hasQuery := strings.Cut(sent, "?")
	switch {
	case !hasQuery:
		added = "?" + added
	case query != "" && !strings.HasSuffix(query, "&"):
		added = "&" + added
	}
	return sent + added + url[len(sent):], nil
}

// takeUser returns the origin without its user, who counts unless an option names another.
func (c *curlCommand) takeUser(origin string) string {
	scheme, authority, _ := strings.Cut(origin, "://")
	userInfo, host, hasUser := strings.Cut(authority, "@")
	if !hasUser {
		return origin
	}
	if !c.hasUser && !c.bearer {
		user, password, _ := strings.Cut(userInfo, ":")
		c.imply("Authorization", basicAuthorization(percent.Decode(user)+":"+percent.Decode(password)))
	}
	return scheme + "://" + host
}

func (c *curlCommand) sentPath(path string) string {
	if !c.pathAsIs && hasDotSegments(path) {
		c.reader.notes.add("The . and .. in the path were resolved, as curl resolves them without --path-as-is.")
		path = withoutDotSegments(path)
	}
	if isASCII(path) {
		return path
	}
	const punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	c.reader.notes.add(escapeCaseNote)
	return percent.Encode(path, punctuation, " ")
}

func hasDotSegments(path string) bool {
	return strings.Contains(path+"/", "/./") || strings.Contains(path+"/", "/../")
}

// withoutDotSegments follows RFC 3986, section 5.2.4. path.Clean would also join slashes.
func withoutDotSegments(path string) string {
	var kept []byte
	endsInDots := false
	for segment := range strings.SplitSeq(strings.TrimPrefix(path, "/"), "/") {
		endsInDots = segment == "." || segment == ".."
		if segment == ".." {
			kept = kept[:max(0, bytes.LastIndexByte(kept, '/'))]
		}
		if !endsInDots {
			kept = append(kept, "/"+segment...)
		}
	}
	if endsInDots {
		kept = append(kept, '/')
	}
	return string(kept)
}
