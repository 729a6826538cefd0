// Package report writes a topic model as one interactive HTML page.
//
// The page works offline and makes no requests, so it can be e-mailed. It lists
// the topics, maps them, and shows their words, typical documents, shares by
// group and over time, and how the model was trained. It stays under 10 MB: of
// a very large model it shows a part, and says which.
package report

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tempera-lda/tempera/eval"
	"github.com/tempera-lda/tempera/internal/findings"
	"github.com/tempera-lda/tempera/internal/safetext"
	"github.com/tempera-lda/tempera/model"
)

// Options adjusts a report. The zero value gives the defaults.
type Options struct {
	// Title heads the page. The default is "Topic model".
	Title string
	// NoExcerpts leaves out the text of documents, and the metadata by which
	// they are not grouped. The vocabulary, ids and groups remain.
	NoExcerpts bool
	// Threads is the most cores to use. The default is all.
	Threads int
}

// Write writes the report on m to w. The same model gives the same page.
func Write(ctx context.Context, w io.Writer, m *model.Model, options Options) error {
	if m == nil {
		return errors.New("there is no model to report on")
	}
	content, err := gather(ctx, m, options, dataBudget)
	if err != nil {
		return err
	}
	return render(w, content)
}

// dataBudget is the most bytes of data in a page, which leaves room under 10 MB
// for the page's own code and its plain list of topics.
const dataBudget = 8_500_000

// content is the data that the page's scripts read.
type content struct {
	Title     string             `json:"title"`
	Totals    totals             `json:"totals"`
	Topics    []*topic           `json:"topics"`
	Words     []json.RawMessage  `json:"words"`
	Damping   int                `json:"damping"`
	Facets    []*facet           `json:"facets"`
	Fields    []string           `json:"fields"`
	Documents []json.RawMessage  `json:"documents"`
	Excerpts  bool               `json:"excerpts"`
	Warnings  []string           `json:"warnings"`
	Findings  []findings.Finding `json:"findings"`
	Trace     [][4]float64       `json:"trace"` // sweep, κ, log joint, topics
	Tables    []table            `json:"tables"`
}

type totals struct {
	Topics    int `json:"topics"`
	Documents int `json:"documents"`
	Tokens    int `json:"tokens"`
	Words     int `json:"words"`
	Chains    int `json:"chains"`
}

func gather(ctx context.Context, m *model.Model, options Options, budget int) (*content, error) {
	review, err := findings.Examine(ctx, m, nil, eval.Options{Threads: options.Threads})
	if err != nil {
		return nil, err
	}
	c := m.Corpus()
	page := &content{
		Title:    clip(cmp.Or(options.Title, "Topic model"), 200),
		Totals:   totals{m.NumTopics(), c.NumDocuments(), c.NumTokens(), c.NumWords(), m.Settings().Chains},
		Topics:   newTopics(m, review),
		Damping:  damping,
		Excerpts: !options.NoExcerpts,
		Findings: review.Findings,
		Trace:    thinTrace(m.Trace()),
		Tables:   describeRun(m, review),
	}
	for _, warning := range m.Warnings()[:min(len(m.Warnings()), 20)] {
		page.Warnings = append(page.Warnings, clip(warning, 1000))
	}
	if page.Words, err = listWords(ctx, m, page.Topics, budget/5); err != nil {
		return nil, err
	}
	if err := layOut(ctx, m, page.Topics); err != nil {
		return nil, err
	}
	if page.Facets, page.Fields, err = findFacets(ctx, c); err != nil {
		return nil, err
	}
	if options.NoExcerpts {
		page.Fields = nil
	}
	typical, err := surveyDocuments(ctx, m, page.Topics, page.Facets)
	if err != nil {
		return nil, err
	}
	soFar, err := json.Marshal(page)
	if err != nil {
		return nil, err
	}
	return page, listDocuments(ctx, m, page, typical, budget-len(soFar))
}

//go:embed page
var files embed.FS

var pageTemplate = template.Must(template.ParseFS(files, "page/page.html"))

func render(w io.Writer, page *content) error {
	// Marshal escapes <, > and &, so no text can close the element that holds it.
	data, err := json.Marshal(page)
	if err != nil {
		return err
	}
	scripts, scriptsErr := join("page/*.js")
	style, styleErr := join("page/*.css")
	if err := errors.Join(scriptsErr, styleErr); err != nil {
		return err
	}
	script := "'use strict';\n" + scripts + "start();\n"
	return pageTemplate.Execute(w, map[string]any{
		"Page":   page,
		"Data":   template.JS(data),
		"Script": template.JS(script),
		"Style":  template.CSS(style),
		// The browser is told to load nothing, and to run only this script.
		"Policy": fmt.Sprintf("default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; script-src %s; style-src %s", digest(script), digest(style)),
	})
}

func join(pattern string) (string, error) {
	names, err := fs.Glob(files, pattern)
	if err != nil {
		return "", err
	}
	var all bytes.Buffer
	for _, name := range names {
		text, err := files.ReadFile(name)
		if err != nil {
			return "", err
		}
		// Browsers drop carriage returns before they check a digest.
		all.Write(bytes.ReplaceAll(text, []byte("\r"), nil))
	}
	return all.String(), nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// clip makes text one line of at most limit characters, and an ellipsis.
func clip(text string, limit int) string {
	text = safetext.Line(text)
	for at := range text {
		if limit--; limit < 0 {
			return strings.TrimRight(text[:at], " ") + "…"
		}
	}
	return text
}

// significant rounds x to so many digits, which keeps the page small. JSON has
// no form for a number that is not finite; it becomes 0.
func significant(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if err != nil || math.IsNaN(rounded) || math.IsInf(rounded, 0) {
		return 0
	}
	return rounded
}

// row encodes values as a JSON array. Long lists are made of rows, as the keys
// of objects would take more room than the values.
func row(values ...any) json.RawMessage {
	data, err := json.Marshal(values)
	if err != nil {
		panic(err) // rows hold only strings and finite numbers
	}
	return data
}

type scored struct {
	item  int
	score float64
}

// A ranking keeps the items of highest score, best first; of equals, the earliest.
type ranking struct {
	size  int
	items []scored
}

func (r *ranking) admits(score float64) bool {
	return len(r.items) < r.size || score > r.items[r.size-1].score
}

func (r *ranking) offer(item int, score float64) {
	if !r.admits(score) {
		return
	}
	at := len(r.items)
	for at > 0 && r.items[at-1].score < score {
		at--
	}
	r.items = slices.Insert(r.items, at, scored{item, score})
	r.items = r.items[:min(len(r.items), r.size)]
}
