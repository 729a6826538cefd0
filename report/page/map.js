// topicMap returns the map, its caption, and a function that shades it by a word's use.
function topicMap(selected, entry = selected) {
  const picture = svg('svg', { class: 'map', role: 'group', 'aria-label': 'Map of the topics. The arrow keys move to a neighbour.' });
  const caption = el('p', { class: 'caption', 'aria-hidden': 'true' });
  const describe = (topic) => fill(caption, badge(topic), el('bdi', {}, topic.name && `${topic.name}: `, topWords(topic, 8).map(({ word }) => word.text).join(', ')));
  const discs = new Map();
  describe(entry);
  let shownWord;
  let drawnSize;

  function shade(word) {
    shownWord = word;
    const counts = new Map(pairs(word?.spread));
    const most = Math.max(...counts.values());
    picture.classList.toggle('shaded', Boolean(word));
    for (const [topic, disc] of discs) {
      disc.classList.toggle('uses', counts.has(topic.id));
      if (counts.has(topic.id)) disc.style.setProperty('--use', Math.sqrt(counts.get(topic.id) / most));
    }
  }

  state.onResize.push(() => {
    const size = picture.getBoundingClientRect().width;
    if (size === drawnSize) return;
    drawnSize = size;
    const labels = placeLabels(size, entry);
    picture.setAttribute('viewBox', `0 0 ${size} ${size}`);
    for (const topic of data.topics) {
      const [x, y, radius] = [topic.x * size, topic.y * size, Math.max(2, topic.radius * size)];
      const label = labels.get(topic);
      discs.set(topic, svg('a', {
        href: address('topic', { id: topic.id }),
        'aria-current': topic === selected && 'true',
        'data-key': `disc-${topic.id}`,
        tabindex: topic === entry ? 0 : -1,
        'aria-label': `Topic ${topic.id}: ${topicTitle(topic)}, ${percent(topic.share)}`,
        '--hue': topic.hue,
        onpointerenter: () => describe(topic),
        onpointerleave: () => describe(entry),
        onkeydown(event) {
          const next = neighbourToward(topic, event.key);
          if (!next) return;
          event.preventDefault();
          discs.get(next).focus({ preventScroll: true });
          replaceAddress(address('topic', { id: next.id }));
          show();
        },
      },
      svg('circle', { class: 'target', cx: x, cy: y, r: radius + Math.min(8, size / 8 / Math.sqrt(data.topics.length)) }),
      svg('circle', { class: 'disc', cx: x, cy: y, r: radius }),
      radius >= Math.max(6.5, 2 + 3 * String(topic.id).length) && svg('text', { class: 'id', x, y: y + 3.5 }, topic.id),
      label && svg('text', { class: 'name', x: label.x, y: label.y + 4 }, label.text)));
    }
    fill(picture, [...discs.values()]);
    if (shownWord) shade(shownWord);
  });
  return { picture, caption, shade };
}

// placeLabels names as many discs as it can without covering a name or a disc:
// first the given one, then from the largest down.
function placeLabels(size, first) {
  const ruler = document.createElement('canvas').getContext('2d');
  ruler.font = `11px ${getComputedStyle(document.body).fontFamily}`;
  const box = (x, y, width, height) => ({ x, y, width, height });
  const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  const gap = (from, to, extent) => Math.max(0, Math.abs(from - to) - extent / 2);
  const distance = (spot, topic) => Math.hypot(gap(spot.x, topic.x * size, spot.width), gap(spot.y, topic.y * size, spot.height - 2)) - topic.radius * size;
  const labels = new Map();
  function place(topic, words) {
    const text = topicTitle(topic, words).replace(/^(.{20}).{2,}/u, '$1…');
    const [x, y, radius] = [topic.x * size, topic.y * size, topic.radius * size];
    const width = ruler.measureText(text).width + 4;
    const inside = Math.max(width / 2, Math.min(size - width / 2, x));
    const beside = radius + 2 + width / 2;
    const spots = [[inside, y + radius + 7], [inside, y - radius - 7], [x + beside, y], [x - beside, y]].map((at) => ({ ...box(...at, width, 12), text }));
    const fits = (margin) => (s) => s.y > 0 && s.y < size && s.x >= s.width / 2 && s.x <= size - s.width / 2
      && [...labels].every(([other, label]) => other === topic || !overlap(s, label))
      && data.topics.every((other) => other === topic || distance(s, other) >= margin);
    // A name that nearly touches another disc could be taken for that one's.
    const spot = spots.find(fits(6)) ?? (words === 1 && spots.find(fits(2)));
    if (spot) labels.set(topic, spot);
  }
  // No topic gets a second word before each has had the chance of one.
  for (const words of data.topics.length <= 40 ? [1, 2] : [1]) {
    for (const topic of new Set([first, ...data.topics.slice(0, 200)])) place(topic, words);
  }
  return labels;
}

function neighbourToward(topic, key) {
  const [dx, dy] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key] ?? [0, 0];
  const ahead = (other) => dx * (other.x - topic.x) + dy * (other.y - topic.y);
  const aside = (other) => Math.abs(dy * (other.x - topic.x) + dx * (other.y - topic.y));
  return sortedBy(data.topics.filter((other) => ahead(other) > 0), (other) => ahead(other) + 2 * aside(other))[0];
}
