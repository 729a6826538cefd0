// findWords returns the word itself, then words that begin with the query or
// with which it begins (a stem may be shown by a shorter form), then the rest.
function findWords(query) {
  const wanted = fold(query.trim());
  if (!wanted) return [];
  const rank = (word) => {
    word.folded ??= fold(word.text);
    if (word.folded === wanted) return word.text === query.trim() ? 0 : 1;
    if (word.folded.startsWith(wanted)) return 2;
    if (word.folded.length >= 4 && wanted.length - word.folded.length <= 3 && wanted.startsWith(word.folded)) return 3;
    return word.folded.includes(wanted) ? 4 : -1;
  };
  return sortedBy(data.words.filter((word) => rank(word) >= 0), (word) => rank(word) + 1 / (2 + word.total));
}

function wordView({ q = '' }) {
  const [word, ...others] = findWords(q);
  if (!word) {
    return [
      el('h2', {}, q.trim() ? ['No word matches “', el('bdi', {}, q), '”'] : 'Type a word to see its topics'),
      q.trim() && note('Stop words, and very rare or very common words, may have been dropped before training. ',
        data.words.length < data.totals.words && `This page holds ${whole(data.words.length)} of the ${whole(data.totals.words)} words: the topics' own and the most frequent.`),
    ];
  }
  const map = topicMap(null, data.topicById.get(word.spread?.[0]) ?? data.topics[0]);
  map.shade(word);
  return el('div', { class: 'split map-last' },
    el('div', { class: 'side' }, card(null, map.picture, map.caption, note('The stronger the colour, the more the topic uses the word.'))),
    el('article', { class: 'detail' },
      el('div', {}, el('h2', { dir: 'auto' }, word.text), el('p', { class: 'quiet', role: 'status' }, `${counted(word.total, 'use')} in the corpus`)),
      card('Topics that use it most',
        barList(pairs(word.spread).map(([id, count]) => {
          const topic = data.topicById.get(id);
          return { name: topicLink(topic), part: count / word.total, figure: percent(count / word.total), attributes: { '--hue': topic.hue } };
        }), 'wide')),
      word.mentions?.length > 0 && card('Documents that use it most',
        el('ol', { class: 'rows mentions' }, pairs(word.mentions).map(([index, count]) => (
          el('li', {}, documentLine(data.documents[index]), el('span', { class: 'figure' }, counted(count, 'use')))))),
        data.documents.length < data.totals.documents && note(`Among the ${whole(data.documents.length)} documents that this page holds.`)),
      others.length > 0 && card('Other matches', el('p', { class: 'matches' }, others.slice(0, 40).map((other) => (
        el('a', { href: address('word', { q: other.text }) }, el('bdi', {}, other.text), el('span', { class: 'quiet' }, ` ${whole(other.total)}`))))))));
}
