package corpus

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/words"
)

// A pieceKind says what a stretch of text is.
type pieceKind uint8

const (
	pieceWord    pieceKind = iota // a word or a number
	piecePair                     // two characters of a script without spaces
	pieceAddress                  // a URL or an e-mail address
	pieceBreak                    // punctuation, which no phrase crosses
)

// A pieceFunc hears of each piece of a text, by its byte offsets.
type pieceFunc func(kind pieceKind, start, end int)

const (
	apostrophes = "'’‘ʼ′`´＇"
	urlTail     = `[^\p{Z}<>"\p{Han}\p{Hiragana}\p{Katakana}、。，]*`
	hostName    = `[\p{Latin}\p{Cyrillic}\pM\d-]+(?:\.[\p{Latin}\p{Cyrillic}\pM\d-]+)*`
)

var (
	// notProse matches addresses and, in its one group, the scraps of HTML that are
	// common in exported posts and reviews.
	notProse = regexp.MustCompile(`(&(?:amp|lt|gt|quot|apos|nbsp|#x?[\da-fA-F]+);|</?(?:br|p)\b)` +
		`|(?i:[a-z]+://|\bwww\.|\bmailto:)` + urlTail +
		`|[\p{Latin}\p{Cyrillic}\pM\w.+%'-]+@` + hostName + `\.[\p{Latin}\p{Cyrillic}]{2,}` +
		`|` + hostName + `\.(?:[a-z]{2,3}/` + urlTail + `|(?:com|org|net|edu|gov|info|io|uk)\b(?:\.[a-z]{2}\b)?(?:/` + urlTail + `)?)`)

	// Unicode already lets the other apostrophes stand inside a word.
	typedApostrophes = &words.Joiners[string]{Middle: []rune("′`´")}

	unspacedScripts = []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar}
)

func isASCIISpace(b byte) bool { return b == ' ' || b-'\t' <= '\r'-'\t' }

func isASCIILetter(b byte) bool { return (b|0x20)-'a' < 26 }

// nextField finds the first stretch without ASCII white space at or after from. It is
// empty at the end of the text.
//
// Most fields are ASCII letters and at most one mark of punctuation. For those, letters
// is where the word ends, and Unicode's rules need not be asked; for others it is start.
func nextField(text string, from int) (start, letters, end int) {
	for start = from; start < len(text) && isASCIISpace(text[start]); {
		start++
	}
	for letters = start; letters < len(text) && isASCIILetter(text[letters]); {
		letters++
	}
	for end = letters; end < len(text) && !isASCIISpace(text[end]); {
		end++
	}
	if end == letters || end == letters+1 && strings.IndexByte(",.;:!?", text[letters]) >= 0 {
		return start, letters, end
	}
	return start, start, end
}

// segment finds the pieces of raw text.
func segment(text string, emit pieceFunc) {
	for start, letters, end := nextField(text, 0); start < end; start, letters, end = nextField(text, end) {
		if letters == start {
			segmentField(text[start:end], start, emit)
			continue
		}
		emit(pieceWord, start, letters)
		if letters < end {
			emit(pieceBreak, letters, end)
		}
	}
}

// segmentPretokenized finds the stretches between white space.
func segmentPretokenized(text string, emit pieceFunc) {
	end := 0
	for token := range strings.FieldsSeq(text) {
		start := end + strings.Index(text[end:], token)
		end = start + len(token)
		emit(pieceWord, start, end)
	}
}

// segmentField is the general path, for a field that begins at offset in its text.
func segmentField(field string, offset int, emit pieceFunc) {
	done := 0
	if mayHoldAddress(field) {
		for _, match := range notProse.FindAllStringSubmatchIndex(field, -1) {
			segmentProse(field[done:match[0]], offset+done, emit)
			kind := pieceAddress
			if match[2] >= 0 {
				kind = pieceBreak
			}
			emit(kind, offset+match[0], offset+match[1])
			done = match[1]
		}
	}
	segmentProse(field[done:], offset+done, emit)
}

// mayHoldAddress spares most fields the regular expression.
func mayHoldAddress(field string) bool {
	dot := strings.IndexByte(field, '.')
	return dot >= 0 && dot < len(field)-2 || strings.ContainsAny(field, "@&<") ||
		strings.Contains(field, "://") || strings.Contains(field, "mailto:")
}

// segmentProse follows Unicode's word boundaries (UAX #29), which leave scripts without
// spaces as single characters. Those are given as overlapping pairs.
func segmentProse(text string, offset int, emit pieceFunc) {
	var run struct {
		script             *unicode.RangeTable
		start, end, length int // start and end are those of its last character
	}
	emitPair := func(start, end int) {
		emit(piecePair, offset+start, offset+end)
		emit(pieceBreak, offset+end, offset+end)
	}
	endRun := func() {
		if run.length == 1 {
			emitPair(run.start, run.end)
		}
		run.script, run.length = nil, 0
	}
	segments := words.FromString(text)
	segments.Joiners(typedApostrophes)
	for segments.Next() {
		value, start, end := segments.Value(), segments.Start(), segments.End()
		first, _ := utf8.DecodeRuneInString(value)
		script := unspacedScript(first)
		if script != run.script {
			endRun()
		}
		switch {
		case script != nil:
			if run.length > 0 {
				emitPair(run.start, end)
			}
			run.script, run.start, run.end, run.length = script, start, end, run.length+1
		case strings.ContainsFunc(value, isLetterOrDigit):
			splitWord(value, offset+start, emit)
		case !unicode.IsSpace(first) && !isInnerHyphen(text, start, end):
			emit(pieceBreak, offset+start, offset+end)
		}
	}
	endRun()
}

func unspacedScript(r rune) *unicode.RangeTable {
	if r < 0x0e00 || !unicode.IsLetter(r) {
		return nil
	}
	for _, script := range unspacedScripts {
		if unicode.Is(script, r) {
			return script
		}
	}
	return nil
}

func isLetterOrDigit(r rune) bool { return (unicode.IsLetter(r) || unicode.IsDigit(r)) && r != 'ʼ' }

func isInnerHyphen(text string, start, end int) bool {
	hyphen := text[start:end]
	return (hyphen == "-" || hyphen == "‐" || hyphen == "‑") &&
		start > 0 && end < len(text) && text[start-1] != '-' && text[end] != '-'
}

// splitWord parts what Unicode holds together but is seldom one word: sentences with
// no space between them, and the underscores that mark _italics_.
func splitWord(word string, offset int, emit pieceFunc) {
	emitTrimmed := func(start, end int) {
		part := strings.TrimLeft(word[start:end], "_")
		start = end - len(part)
		if part = strings.TrimRight(part, "_"); strings.ContainsFunc(part, isLetterOrDigit) {
			emit(pieceWord, offset+start, offset+start+len(part))
		}
	}
	start := 0
	if trimmed := strings.Trim(word, "_"); !isNumber(trimmed) && !isInitialism(trimmed) {
		for i := range len(word) {
			if strings.IndexByte(".,:;", word[i]) >= 0 || strings.HasPrefix(word[i:], "__") {
				emitTrimmed(start, i)
				emit(pieceBreak, offset+i, offset+i+1)
				start = i + 1
			}
		}
	}
	emitTrimmed(start, len(word))
}

// isNumber also holds for ordinals and measures: 21st, 1990s, 10km.
func isNumber(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsDigit(first)
}

// isInitialism holds for single letters with full stops between them: U.S, e.g.
func isInitialism(word string) bool {
	length := 0
	for _, r := range word {
		if unicode.IsMark(r) {
			continue
		}
		if length%2 == 0 && !unicode.IsLetter(r) || length%2 == 1 && r != '.' {
			return false
		}
		length++
	}
	return length >= 3 && length%2 == 1
}
