// Where each person stands in a pedigree. A unit of x is one person's width.
//
// Partners form a block. Blocks are ordered within their generation by the barycentre method (Sugiyama et al. 1981),
// from several starts, and placed as near to their parents and children as their order allows.

const STARTS = 12;

/** `like` has the x of entities in a drawing that this one should resemble. */
function layOut(people, like = new Map()) {
  const structure = structureOf(people);
  const { row, loose, alone } = generationsOf(people, structure);
  const { couples } = structure;
  const { sibships, passages } = withPassages(structure.sibships, row);
  const x = new Map();
  const at = (person) => x.get(person);
  const sibshipOf = new Map(sibships.flatMap((sibship) => sibship.children.map((child) => [child, sibship])));
  const pulls = [...loose, ...structure.rivals];

  const blocks = blocksOf([...people.filter((person) => !alone.includes(person)), ...passages], couples).map((members) => ({
    members,
    row: row.get(members[0]),
    above: members.filter((member) => sibshipOf.has(member)),
    below: sibships.filter(({ parents }) => members.includes(parents[0])),
    towards: pulls.filter(({ other }) => members.includes(other)).map(({ one }) => one),
  }));
  const rows = [...grouped(blocks, (block) => block.row)].sort((a, b) => a[0] - b[0]).map(([, own]) => own);

  const middle = (block) => mean(block.members.map(at));
  const span = ({ children }) => [Math.min(...children.map(at)), Math.max(...children.map(at))];
  const source = (sibship) => (sibship.parents.length ? descent(sibship.parents, at, couples) : mean(span(sibship)));

  /** Each wish is [shift, weight]. Pooling adjacent violators gives the least-squares places that keep the order. */
  function place(own, wishes) {
    const pools = [];
    let offset = 0;
    own.forEach((block, index) => {
      const siblings = (other) => other.above.some((a) => block.above.some((b) => sibshipOf.get(a) === sibshipOf.get(b)));
      offset += index && !(siblings(own[index - 1]) && block.members.length + own[index - 1].members.length === 2) ? 0.12 : 0;
      const all = [[0, 0.001], ...wishes(block)];
      const weight = sum(all.map(([, each]) => each));
      const start = middle(block) - (block.members.length - 1) / 2 + sum(all.map(([shift, each]) => shift * each)) / weight;
      let pool = { at: start - offset, weight, blocks: [[block, offset]] };
      while (pools.length && pools.at(-1).at > pool.at) {
        const last = pools.pop();
        const both = last.weight + pool.weight;
        pool = { at: (last.at * last.weight + pool.at * pool.weight) / both, weight: both, blocks: [...last.blocks, ...pool.blocks] };
      }
      pools.push(pool);
      offset += block.members.length;
    });
    for (const pool of pools) {
      for (const [block, start] of pool.blocks) block.members.forEach((member, index) => x.set(member, pool.at + start + index));
    }
  }

  const pulled = (block) => block.towards.map((other) => [at(other) - middle(block), 0.02]);
  const toParents = (block) => [...block.above.map((member) => [source(sibshipOf.get(member)) - at(member), 1]), ...pulled(block)];
  const underParents = (block) => [
    ...block.above.map((member) => sibshipOf.get(member)).map((own) => [source(own) - mean(span(own)), own.parents.length ? 1 : 0]),
    ...pulled(block),
  ];
  const toChildren = (block) => block.below.map((sibship) => [mean(span(sibship)) - source(sibship), 1]);
  const toSiblings = (block) => block.above.map((member) => [mean(span(sibshipOf.get(member))) - at(member), 0.15]);

  function sortBy(own, keyOf) {
    const keys = new Map(own.map((block) => [block, keyOf(block)]));
    own.sort((a, b) => keys.get(a)[0] - keys.get(b)[0] || keys.get(a)[1] - keys.get(b)[1]);
  }

  function orderByParents(own) {
    sortBy(own, (block) => {
      const wanted = block.above.length ? block.above.map((member) => source(sibshipOf.get(member))) : block.towards.map(at);
      const eldest = block.above.length ? birthOrder(block.above[0], sibshipOf.get(block.above[0]).children) : undefined;
      return [wanted.length ? mean(wanted) : middle(block), eldest ?? middle(block)];
    });
    for (const block of own) if (facesAway(block, own)) block.members.reverse();
    place(own, toParents);
  }

  /** Each partner stands on the side of their own parents, and one who married in stands outside the sibship. */
  function facesAway(block, own) {
    const born = block.members.filter((member) => sibshipOf.has(member));
    if (born.length > 1) return source(sibshipOf.get(born[0])) > source(sibshipOf.get(born.at(-1)));
    if (!born.length || block.members.length !== 2) return false;
    const siblings = own.filter((other) => other.above.some((member) => sibshipOf.get(member) === sibshipOf.get(born[0])));
    return siblings.length > 1 && block === (born[0] === block.members[0] ? siblings[0] : siblings.at(-1));
  }

  function orderByChildren(own) {
    sortBy(own, (block) => [block.below.length ? mean(block.below.flatMap(({ children }) => children.map(at))) : middle(block), 0]);
    place(own, toChildren);
  }

  function untidiness() {
    const lines = sibships.flatMap((own) => own.children.map((child) => [source(own), at(child), row.get(child)]));
    let crossings = 0;
    for (const a of lines) for (const b of lines) crossings += a[2] === b[2] && a[0] < b[0] && a[1] > b[1];
    const length = sum(lines.map(([from, to]) => Math.abs(from - to)));
    const onLeft = (a, b) => (like.has(a.entity) && like.has(b.entity) ? like.get(a.entity) < like.get(b.entity) : a.sex === "M");
    const turned = couples.filter(({ pair: [a, b] }) => onLeft(a, b) !== at(a) < at(b));
    const joining = turned.filter(({ pair }) => pair.every((person) => sibshipOf.has(person))).length;
    return 100 * crossings + 10 * joining + length + 3 * (Math.max(...x.values()) - Math.min(...x.values()));
  }

  let best = { total: Infinity };
  let seed = 1;
  for (let start = 0; start < (people.length > 8 ? STARTS : 2); start++) {
    const chance = () => (start ? (seed = (seed * 48271) % 2147483647) : 0);
    for (const own of rows) {
      sortBy(own, () => [chance(), 0]);
      for (const block of own) if (chance() % 2 && block.above.length > 1) block.members.reverse();
      for (const block of own) for (const member of block.members) x.set(member, 0);
      place(own, () => []);
    }
    const upwards = [...rows].reverse();
    for (let sweep = 0; sweep < 3; sweep++) {
      if (sweep) upwards.forEach(orderByChildren);
      rows.forEach(orderByParents);
    }
    for (let sweep = 0; sweep < 10; sweep++) {
      for (const own of upwards) place(own, (block) => [...toChildren(block), ...toSiblings(block)]);
      for (const own of rows) place(own, (block) => [...underParents(block), ...toChildren(block)]);
    }
    for (const own of rows) place(own, underParents);
    for (const own of upwards) place(own, toChildren);
    const total = untidiness();
    if (total < best.total - 0.01) best = { total, x: new Map(x) };
  }

  const left = Math.min(...best.x.values());
  const extent = Math.max(...best.x.values()) - left + 1;
  const width = Math.max(extent, Math.min(alone.length, 3));
  for (const [person, own] of best.x) x.set(person, own - left + (width - extent) / 2);
  // Those whom nothing ties to the others, such as witnesses, stand below them.
  const generations = rows.at(-1)[0].row + 1;
  const perRow = Math.floor(width + 1e-6);
  alone.forEach((person, index) => {
    const inRow = Math.min(perRow, alone.length - index + (index % perRow));
    x.set(person, (width - inRow) / 2 + (index % perRow));
    row.set(person, generations + Math.floor(index / perRow));
  });
  const inReadingOrder = [...people].sort((a, b) => row.get(a) - row.get(b) || x.get(a) - x.get(b));
  return { ...structure, sibships, people: inReadingOrder, x, row, loose, alone, width, generations };
}

/** A line that skips a generation gets an empty place in it, so that it passes through nobody. */
function withPassages(stated, row) {
  const passages = [];
  const sibships = stated.map((sibship) => ({ ...sibship }));
  for (const sibship of sibships) {
    const next = sibship.parents.length ? row.get(sibship.parents[0]) + 1 : Math.min(...sibship.children.map((child) => row.get(child)));
    sibship.children = sibship.children.map((child) => {
      if (row.get(child) <= next) return child;
      const passage = { index: -1, born: child.born, mentions: child.mentions ?? [child], ties: [] };
      row.set(passage, next);
      passages.push(passage);
      sibships.push({ parents: [passage], children: [child] });
      return passage;
    });
  }
  return { sibships, passages };
}

/** Chains of partners. Someone with several stands between them, and otherwise the man is on the left. */
function blocksOf(people, couples) {
  const partners = (person) =>
    couples.filter(({ pair }) => pair.includes(person)).sort((a, b) => !a.former - !b.former).map(({ pair }) => pair[+(pair[0] === person)]);
  const placed = new Set();
  function branches(person) {
    const free = partners(person).filter((partner) => !placed.has(partner));
    for (const partner of [person, ...free]) placed.add(partner);
    return free.map((partner) => [partner, ...branches(partner).flat()]);
  }
  const rank = (person) => 2 * partners(person).length + (person.sex === "M" ? 1 : person.sex ? 0 : 0.5);
  const blocks = [];
  for (const person of [...people].sort((a, b) => rank(b) - rank(a) || a.index - b.index)) {
    if (placed.has(person)) continue;
    const own = branches(person);
    const half = own.length >> 1;
    blocks.push([...own.slice(0, half).flat().reverse(), person, ...own.slice(half).flat()]);
  }
  return blocks;
}

/** Of two partners who do not stand side by side, the one with more partners comes first. */
function hubFirst(pair, couples) {
  const count = (person) => couples.filter((couple) => couple.pair.includes(person)).length;
  return [...pair].sort((a, b) => count(b) - count(a) || a.index - b.index);
}

/** The x at which the line to a couple's children starts: between them, or beside the outer one. */
function descent(parents, at, couples) {
  if (parents.length === 1 || Math.abs(at(parents[0]) - at(parents[1])) < 1.5) return mean(parents.map(at));
  const [hub, outer] = hubFirst(parents, couples).map(at);
  return outer + Math.sign(hub - outer) / 2;
}

/** A number that puts the eldest first and those of unknown age last. Undefined if no sibling has a year or an age. */
function birthOrder(person, siblings) {
  if (siblings.some(({ born }) => born)) return person.born ?? 1e4;
  return siblings.some((sibling) => ageOf(sibling) !== undefined) ? -(ageOf(person) ?? -1) : undefined;
}
