package corpus

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
)

const rulesVersion = 1

type rules struct {
	Version      int  `json:"version"`
	Pretokenized bool `json:"pretokenized,omitempty"`
	NoExcerpts   bool `json:"no_excerpts,omitempty"`
	stopLists    []stopList
}

type stopList struct {
	name  string
	words []string
}

func pretokenizedRules() *rules { return &rules{Version: rulesVersion, Pretokenized: true} }

// Pipeline turns text into the word ids of one vocabulary. It is safe for concurrent use.
type Pipeline struct {
	rules   *rules
	words   []string
	keys    map[string]uint32
	phrases [][]string
	index   map[string]uint32
}

// Span is the place of a token in a text, in bytes.
type Span struct {
	Start, End int
	Word       uint32
}

func fixedPipeline(r *rules, vocabulary []string) (*Pipeline, error) {
	p := &Pipeline{rules: r, words: slices.Clone(vocabulary)}
	return p, p.prepare()
}

func (p *Pipeline) prepare() error {
	p.index = map[string]uint32{}
	for id, word := range p.words {
		if _, ok := p.index[word]; ok {
			return fmt.Errorf("the vocabulary has %q twice", word)
		}
		p.index[word] = uint32(id)
	}
	return nil
}

// Options returns the options that say how the pipeline treats text.
func (p *Pipeline) Options() Options { return Options{Pretokenized: p.rules.Pretokenized} }

func documentWords(doc Document) []string {
	if doc.Tokens != nil {
		return doc.Tokens
	}
	return strings.Fields(doc.Text)
}

// Encode returns the word ids of a document, and the number of its words outside the vocabulary.
func (p *Pipeline) Encode(doc Document) (tokens []uint32, unknown int) {
	for _, word := range documentWords(doc) {
		if id, ok := p.index[word]; ok {
			tokens = append(tokens, id)
		} else {
			unknown++
		}
	}
	return tokens, unknown
}

// Lookup returns the id of a word.
func (p *Pipeline) Lookup(word string) (id uint32, ok bool) {
	id, ok = p.index[word]
	return id, ok
}

// Spans returns the places in text of the tokens that Encode finds there.
func (p *Pipeline) Spans(text string) []Span {
	var spans []Span
	end := 0
	for word := range strings.FieldsSeq(text) {
		end += strings.Index(text[end:], word) + len(word)
		if id, ok := p.index[word]; ok {
			spans = append(spans, Span{end - len(word), end, id})
		}
	}
	return spans
}

// Apply returns a corpus of new documents in the pipeline's vocabulary.
func (p *Pipeline) Apply(ctx context.Context, docs iter.Seq2[Document, error], threads int) (*Corpus, error) {
	return newCorpus(p, 0, 0).grow(ctx, docs, false)
}

// Extend returns the corpus followed by new documents, with new words appended.
func (c *Corpus) Extend(ctx context.Context, docs iter.Seq2[Document, error]) (*Corpus, error) {
	p, err := fixedPipeline(c.pipeline.rules, c.pipeline.words)
	if err != nil {
		return nil, err
	}
	next := &Corpus{tokens: slices.Clone(c.tokens), starts: slices.Clone(c.starts), pipeline: p,
		info: infoTable{slices.Clone(c.info.data), slices.Clone(c.info.ends)}}
	return next.grow(ctx, docs, true)
}

func (c *Corpus) grow(ctx context.Context, docs iter.Seq2[Document, error], newWords bool) (*Corpus, error) {
	p := c.pipeline
	for doc, err := range docs {
		if err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, word := range documentWords(doc) {
			if _, ok := p.index[word]; !ok && newWords {
				p.index[word] = uint32(len(p.words))
				p.words = append(p.words, word)
			}
		}
		tokens, unknown := p.Encode(doc)
		c.reading.UnknownTokens += unknown
		c.appendDocument(tokens)
		c.info.add(Info{ID: doc.ID, Label: doc.Label, Metadata: doc.Metadata})
	}
	return c, nil
}

// Build makes a corpus of a stream of documents.
func Build(ctx context.Context, options Options, docs iter.Seq2[Document, error]) (*Corpus, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	p, err := fixedPipeline(pretokenizedRules(), options.Vocabulary)
	if err != nil {
		return nil, err
	}
	return newCorpus(p, 0, 0).grow(ctx, docs, len(options.Vocabulary) == 0)
}
