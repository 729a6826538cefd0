function groupLink(facet, group, topic, text, attributes = {}) {
  const href = address('documents', { topic: topic?.id, group: `${data.facets.indexOf(facet)}.${facet.groups.indexOf(group)}` });
  return el('a', { href, ...attributes }, el('bdi', {}, text));
}

function mainGroup(facet, topic) {
  return peakOf(trendOf(facet, topic)).group;
}

function groupsView({ by }) {
  const facet = data.facets[Number(by)] ?? data.facets[0];
  const orders = [['size', 'size'], ['peak', facet.time ? 'time of the peak' : 'main group']];
  if (facet.time) orders.push(['rising', 'rise'], ['falling', 'fall']);
  const order = orders.some(([key]) => key === state.trendOrder) ? state.trendOrder : 'peak';
  const topics = sortedBy(data.topics, {
    size: (topic) => -topic.share,
    peak: (topic) => facet.groups.indexOf(mainGroup(facet, topic)) - peakOf(trendOf(facet, topic)).y,
    rising: (topic) => -slopeOf(trendOf(facet, topic)),
    falling: (topic) => slopeOf(trendOf(facet, topic)),
  }[order]);
  return [
    el('div', { class: 'toolbar' },
      el('h2', {}, facet.time ? 'Topics over time' : ['Topics by ', el('bdi', {}, facet.name)]),
      el('div', { class: 'controls' },
        data.facets.length > 1 && choice('Divide by', 'facet', data.facets.map((f, i) => [i, f.name]), data.facets.indexOf(facet),
          (value) => { location.hash = address('groups', { by: value }); }),
        choice('Order by', 'order', orders, order, (value) => { state.trendOrder = value; show(); }),
        el('button', { type: 'button', onclick: () => saveShares(facet) }, 'Save as CSV'))),
    note(facet.time ? "Each topic's share of the tokens in each period. Every chart has its own scale, from zero to its peak. "
      : "Each topic's share of the tokens in each group, in percent; a blank is under 1. Choose a cell to read its documents. ", facet.note),
    facet.time ? trendGrid(facet, topics) : heatTable(facet, topics),
  ];
}

// sharesCSV has a row for each group and topic. An apostrophe keeps a
// spreadsheet from running a cell as a formula.
function sharesCSV(facet) {
  const cell = (text) => `"${text.replace(/^(?=[\s\ufeff]*[=+\-@＝＋－＠])/, "'").replaceAll('"', '""')}"`;
  const rows = facet.groups.flatMap((group) => sortedBy(data.topics, (topic) => topic.id).map((topic) => (
    [cell(group.name), group.documents, group.tokens, topic.id, cell(topicTitle(topic)), shareInGroup(group, topic)].join(','))));
  return ['group,documents,tokens,topic,title,share', ...rows, ''].join('\n');
}

function saveShares(facet) {
  // The byte-order mark tells Excel that the file is UTF-8.
  save(`shares by ${facet.name}.csv`, 'text/csv', `\ufeff${sharesCSV(facet)}`);
}

// slopeOf is proportional to the slope of the least-squares line.
function slopeOf(points) {
  const middle = points.reduce((sum, point) => sum + point.x, 0) / points.length;
  return points.reduce((sum, point) => sum + (point.x - middle) * point.y, 0);
}

function trendGrid(facet, topics) {
  const grid = el('ul', { class: 'trends' });
  return [grid, paged(grid, topics, 120, (topic) => {
    const points = trendOf(facet, topic);
    const peak = peakOf(points);
    return el('li', { class: 'card', '--hue': topic.hue }, topicLink(topic), sparkline(points),
      el('p', { class: 'axis' }, el('span', {}, facet.from), el('span', {}, facet.to)),
      note('Peak: ', el('b', {}, percent(peak.y)), ' in ', groupLink(facet, peak.group, topic, peak.group.name)));
  })];
}

function heatTable(facet, topics) {
  const most = Math.max(...facet.groups.map((group) => Math.max(...group.shares))) / 10000;
  const cell = (group, topic) => {
    const share = shareInGroup(group, topic);
    const heat = Math.sqrt(share / most);
    // A table of thousands of links would be a long way round by Tab; the topic's page has the same links.
    return share < 0.01 ? el('td') : el('td', { class: 'heat', '--heat': heat },
      groupLink(facet, group, topic, Math.round(100 * share), { tabindex: -1, title: `${group.name}: ${percent(share)}` }));
  };
  const body = el('tbody');
  const more = paged(body, topics, 100, (topic) => el('tr', {}, el('th', { scope: 'row' }, topicLink(topic)), facet.groups.map((group) => cell(group, topic))));
  return [
    el('div', { class: 'card flush scroller', tabindex: 0, role: 'region', 'aria-label': 'Shares by group' },
      el('table', { class: facet.groups.length > 6 ? 'heatmap many' : 'heatmap' },
        el('thead', {}, el('tr', {}, el('td'), facet.groups.map((group) => (
          el('th', { scope: 'col' }, groupLink(facet, group, null, `${group.name} (${whole(group.documents)})`, { title: `${group.name}: ${counted(group.documents, 'document')}` })))))),
        body)),
    more,
  ];
}
