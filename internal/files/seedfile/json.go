package seedfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"
)

var (
	// opensJSON also matches what is nearly JSON, such as Python's dict, which read as
	// lines would give brackets for names and words.
	opensJSON      = regexp.MustCompile(`^\s*(\{(\s*"|[^}]*:)|\[\s*[\[{])`)
	fenceOrComment = regexp.MustCompile("(?m)^[ \t]*(```|#|//).*")
)

// jsonText returns the lines as one text, and whether that is meant to be JSON.
func jsonText(texts []string) (text string, ok bool) {
	text = fenceOrComment.ReplaceAllString(strings.Join(texts, "\n"), "")
	return text, opensJSON.MatchString(text)
}

// jsonFile reads an object that gives each name a list of words, or a list of such lists.
func (p parser) jsonFile(text string) (*File, error) {
	if fault, found := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); found {
		line := 1 + strings.Count(strings.TrimRight(text[:fault.Offset], "\n"), "\n")
		return nil, fmt.Errorf(`%s:%d: it starts as JSON, but: %w; write it as in {"farming": ["wheat", "cattle"]}, with double quotes`, p.path, line, fault)
	}
	var entries []entry
	root, line, counted := gjson.Parse(text), 1, 0
	for name, list := range root.ForEach {
		line, counted = line+strings.Count(text[counted:list.Index], "\n"), list.Index
		items, err := jsonItems(list)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", p.path, line, err)
		}
		if root.IsArray() {
			name.Str = items[0]
		}
		entries = append(entries, entry{line, name.Str, items})
	}
	if root.IsArray() {
		return p.file(entries, "its lists have no names, so each topic is named after its first word")
	}
	return p.file(entries)
}

// jsonItems returns at least one item, or an error.
func jsonItems(list gjson.Result) (items []string, err error) {
	for _, word := range list.Array() {
		switch word.Type {
		case gjson.String:
			items = append(items, splitItems(word.Str)...)
		case gjson.JSON:
			return nil, fmt.Errorf(`%.40s stands in place of a word; give each topic a plain list, as in {"farming": ["wheat", "cattle"]}`, word.Get("@ugly").Raw)
		case gjson.Null: // what a table pads its shorter columns with
		default:
			items = append(items, word.Raw)
		}
	}
	if len(items) == 0 {
		return nil, errors.New("a topic has no words")
	}
	return items, nil
}
