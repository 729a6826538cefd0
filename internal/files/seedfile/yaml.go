package seedfile

import "strings"

// yamlEntries reads YAML in which each name has its words below it, after dashes.
func yamlEntries(lines []line) (entries []entry, ok bool) {
	for _, l := range lines {
		text := strings.TrimSpace(l.text)
		if word, isItem := strings.CutPrefix(text, "- "); isItem && len(entries) > 0 {
			last := &entries[len(entries)-1]
			last.items = append(last.items, splitItems(word)...)
		} else if name, isName := strings.CutSuffix(text, ":"); isName {
			entries = append(entries, entry{line: l.number, name: strings.Trim(name, `"'`)})
		} else if text != "---" {
			return nil, false
		}
	}
	return entries, true
}
