// excerptOf marks the words of one topic or, without one, those of each topic of the mix.
function excerptOf(doc, topic) {
  if (!doc.excerpt) return null;
  const parts = [];
  let at = 0;
  for (let i = 0; i < doc.marks.length; i += 3) {
    const [gap, length, place] = doc.marks.slice(i, i + 3);
    const id = doc.mix[2 * place];
    const word = doc.excerpt.slice(at + gap, at + gap + length);
    parts.push(doc.excerpt.slice(at, at + gap));
    if (topic) parts.push(id === topic.id ? el('mark', { '--hue': topic.hue }, word) : word);
    else parts.push(el('mark', { '--hue': mixHues[place], title: `Topic ${id}` }, word));
    at += gap + length;
  }
  return el('p', { class: 'excerpt', dir: 'auto' }, parts, doc.excerpt.slice(at));
}

// The topics of one document are often alike, and so of like colour on the map.
// Its own page uses colours that are far apart.
const mixHues = [250, 55, 150, 335, 100, 200];

function detailsOf(doc) {
  const fields = data.fields.map((name, i) => [name, doc.fields[i]]);
  const groups = data.facets.map((facet, i) => [facet.name, facet.groups[doc.groups[i]]?.name]).filter(([name]) => !data.fields.includes(name));
  return [...groups, ...fields].filter(([, value]) => value);
}

function documentLine(doc, share) {
  return el('p', { class: 'document-line' },
    share != null && el('b', { class: 'share' }, percent(share)),
    el('a', { href: address('document', { n: doc.index }) }, el('bdi', {}, doc.id || '(no id)')),
    detailsOf(doc).slice(0, 4).map(([name, value]) => el('bdi', { class: 'tag', title: name }, value)));
}

function documentItem(doc, topic, share) {
  return el('li', {}, documentLine(doc, share),
    topic ? excerptOf(doc, topic) : doc.excerpt && el('p', { class: 'excerpt', dir: 'auto' }, doc.excerpt),
    el('p', { class: 'mix' }, mixOf(doc).slice(0, 3).map((part) => el('span', {}, topicLink(part.topic), ` ${percent(part.share)}`))));
}

function documentsView(parameters) {
  const filter = { q: '', topic: '', group: '', ...parameters };
  const results = el('div');
  const status = el('p', { class: 'quiet', role: 'status' });
  function draw() {
    const topic = filter.topic === '' ? null : data.topicById.get(Number(filter.topic));
    const [facet, group] = filter.group.split('.').map(Number);
    const query = fold(filter.q.trim());
    let found = data.documents.filter((doc) => (!topic || shareInDocument(doc, topic) > 0)
      && (filter.group === '' || doc.groups[facet] === group)
      && (!query || (doc.folded ??= fold([doc.id, doc.excerpt, ...detailsOf(doc).map(([, value]) => value)].join('\n'))).includes(query)));
    if (topic) found = sortedBy(found, (doc) => -shareInDocument(doc, topic));
    fill(status, counted(found.length, 'document'), topic ? ", by the topic's share. " : '. ',
      data.documents.length < data.totals.documents && `To stay small, this page holds ${whole(data.documents.length)} of the ${whole(data.totals.documents)}: the typical ones and an even sample. `,
      !data.excerpts && 'Excerpts were left out of this report.');
    const list = el('ol', { class: 'documents card', hidden: found.length === 0 && '' });
    fill(results, list, paged(list, found, 30, (doc) => documentItem(doc, topic, topic && shareInDocument(doc, topic))));
  }
  const set = (key) => (value) => {
    filter[key] = value;
    replaceAddress(address('documents', filter));
    draw();
  };
  const groups = data.facets.flatMap((facet, f) => facet.groups.map((group, g) => [`${f}.${g}`, `${facet.name}: ${group.name}`]));
  const hint = data.excerpts ? 'Filter by id or excerpt' : 'Filter by id';
  draw();
  return [
    el('div', { class: 'toolbar' }, el('h2', {}, 'Documents'), el('div', { class: 'controls' },
      el('input', { id: 'filter', type: 'search', value: filter.q, placeholder: hint, 'aria-label': hint, oninput: (event) => set('q')(event.target.value) }),
      choice('Topic', 'topic', [['', 'any'], ...sortedBy(data.topics, (t) => t.id).map((t) => [t.id, `${t.id} ${topicTitle(t)}`])], filter.topic, set('topic')),
      groups.length > 0 && choice('Group', 'group', [['', 'any'], ...groups], filter.group, set('group')))),
    status, results,
  ];
}

function documentView({ n }) {
  const doc = data.documents[Number(n)] ?? data.documents[0];
  const mix = mixOf(doc);
  const rest = 1 - mix.reduce((sum, part) => sum + part.share, 0);
  const likeness = (other) => mix.reduce((sum, part) => sum + Math.sqrt(part.share * shareInDocument(other, part.topic)), 0);
  const alike = sortedBy(data.documents.filter((other) => other !== doc && likeness(other) > 0), (other) => -likeness(other)).slice(0, 5);
  return [
    el('h2', { dir: 'auto' }, doc.id || '(no id)'),
    el('dl', { class: 'facts' }, [['Tokens', whole(doc.tokens)], ...detailsOf(doc)].map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', { dir: 'auto' }, value)))),
    el('div', { class: 'stack' },
      el('div', { class: 'columns' },
        card('Mix of topics', doc.tokens === 0 ? note('No word of this document is in the vocabulary.') : [
          barList(mix.map(({ topic, share }, place) => ({ name: topicLink(topic), part: share / mix[0].share, figure: percent(share), attributes: { '--hue': mixHues[place] } })), 'wide recoloured'),
          rest >= 0.005 && note(`Other topics: ${percent(rest)}.`),
        ]),
        doc.excerpt && card('Opening', excerptOf(doc), note('A word has the colour of the topic that most likely produced it.'))),
      alike.length > 0 && card('Documents with a similar mix', el('ol', { class: 'documents' }, alike.map((other) => documentItem(other))))),
  ];
}
