package redact

import (
	"strings"

	"sigscope/engine"
	"sigscope/internal/lazy"
)

// cardCodeNames are those of the short numbers that go with a card.
const cardCodeNames = `cv[vcn2]2?|csc|(?:security|card|verification)[_-]?(?:code|value)|\b(?:pin|otp)|_(?:pin|otp)` +
	`|exp(?:iry|iration|ire)?[_-]?(?:month|year|date)|expiry`

// cardCode is such a name, the punctuation of JSON, XML or a form, and the digits.
var cardCode = lazy.Regexp(`(?i)((?:` + cardCodeNames + `)(?:[^\pL\pN&,}%]|%[0-9a-f]{2}|&quot;|CDATA){0,24})` +
	`(\d{1,2}\\?/\d{2,4}|\d{2,6})(\D|$)`)

func hideCardCodes(text string) string {
	return cardCode().ReplaceAllString(text, "${1}"+engine.Mask+"${3}")
}

// digitGroups is a number, which may be written in groups as a card has it.
var digitGroups = lazy.Regexp(`(?:%[0-9A-Fa-f]{2})?(?:\d{4}(?:(?:[ +-]|%20)\d{3,6}){2,4}\b|\d+)`)

// hideCardNumbers masks all of a number. Its first and last digits may be shown by the card
// schemes' rules, but with a hash of the string they would give away the rest.
func hideCardNumbers(text string) string {
	return digitGroups().ReplaceAllStringFunc(text, func(found string) string {
		escape := ""
		if strings.HasPrefix(found, "%") {
			escape = found[:len("%XX")]
		}
		if !isCardNumber(groupSeparators.Replace(found[len(escape):])) {
			return found
		}
		return escape + engine.Mask
	})
}

var groupSeparators = strings.NewReplacer(" ", "", "-", "", "+", "", "%20", "")

// isCardNumber leaves times and dates alone: no payment card starts with 1, 20 or 21.
func isCardNumber(digits string) bool {
	const (
		shortest = 13
		longest  = 19
	)
	if len(digits) < shortest || len(digits) > longest {
		return false
	}
	return digits[:2] >= "22" && passesLuhn(digits)
}

func passesLuhn(digits string) bool {
	sum := 0
	for i := range len(digits) {
		digit := int(digits[len(digits)-1-i] - '0')
		if i%2 == 1 {
			digit = digit*2%10 + digit*2/10
		}
		sum += digit
	}
	return sum%10 == 0
}
