// From ties to families: who is drawn, in which couples and sibships, and in which generation.

const PARENT_KINDS = ["parent", "adoptive parent"];
const SPOUSE_KINDS = ["spouse", "former spouse"];
/** In per cent. A parent who is less sure than this is drawn as a guess. */
const LIKELY = 90;
const WHOLE_FAMILY = 60;
const WIDEST_GENERATION = 12;

const across = (each, person) => (each.one === person ? each.other : each.one);

/** The ties to one mother and one father at most, and as `rivals` those to further parents that a source states. */
function parentage(person) {
  if (!person.parentage) {
    const ties = person.ties.filter((each) => each.one === person && PARENT_KINDS.includes(each.kind));
    ties.sort((a, b) => (a.kind !== "parent") - (b.kind !== "parent") || b.sure - a.sure || b.support - a.support);
    const main = [];
    for (const each of ties) {
      const taken = main.some(({ other, kind }) => kind !== each.kind || (other.sex && other.sex === each.other.sex));
      if (main.length < 2 && !taken) main.push(each);
    }
    person.parentage = { main, rivals: ties.filter((each) => !main.includes(each) && each.sure === 100) };
  }
  return person.parentage;
}

const tied = (person, kinds) => person.ties.filter(({ kind }) => kinds.includes(kind)).map((each) => across(each, person));
const parentsOf = (person) => parentage(person).main.map((each) => each.other);
const childrenOf = (person) => tied(person, PARENT_KINDS).filter((other) => parentsOf(other).includes(person));
const partnersOf = (person) =>
  distinct([...tied(person, SPOUSE_KINDS), ...childrenOf(person).flatMap(parentsOf)]).filter((one) => one !== person);
const siblingsOf = (person) =>
  distinct([...parentsOf(person).flatMap(childrenOf), ...tied(person, ["sibling"])]).filter((one) => one !== person);

/** Everyone related to `centre`, if they are few. Otherwise the nearest, while the generations stay narrow. */
function familyAround(centre) {
  const all = new Set([centre]);
  for (const person of all) {
    if (all.size > WHOLE_FAMILY) break;
    for (const each of person.ties) all.add(across(each, person));
  }
  if (all.size <= WHOLE_FAMILY) return { people: [...all], whole: true };

  const generation = new Map([[centre, 0]]);
  function add(people, level, widest = WIDEST_GENERATION) {
    const fresh = distinct(people).filter((person) => !generation.has(person));
    const room = widest - [...generation.values()].filter((own) => own === level).length;
    // Half of a sibship would look like all of it, so only the closest relatives are cut to fit.
    const taken = widest > WIDEST_GENERATION ? fresh.slice(0, Math.max(room, 0)) : fresh.length <= room ? fresh : [];
    for (const person of taken) generation.set(person, level);
    return taken;
  }
  const closest = 2 * WIDEST_GENERATION;
  const rivals = parentage(centre).rivals.map((each) => each.other);
  const parents = add([...parentsOf(centre), ...rivals], -1, closest);
  const partners = add(partnersOf(centre), 0, closest);
  const children = add(childrenOf(centre), 1, closest);
  const siblings = add(siblingsOf(centre), 0, closest);
  add(siblings.flatMap(parentsOf), -1);
  add(parents.flatMap(parentsOf), -2);
  // The lines to the parents of a third partner would have to cross the others.
  if (partners.length <= 2) for (const partner of partners) add(parentsOf(partner), -1);
  for (const child of children) add(partnersOf(child), 1);
  for (const child of children.filter((one) => partnersOf(one).every((other) => generation.has(other)))) {
    add(childrenOf(child), 2);
  }
  for (const each of centre.ties) add([across(each, centre)], each.one === centre ? each.down : -each.down);
  if (generation.size < WIDEST_GENERATION) {
    for (const parent of parents) add(siblingsOf(parent), -1);
    for (const sibling of siblings) add(partnersOf(sibling), 0);
  }
  return { people: [...generation.keys()], whole: false };
}

/** The couples and sibships among `people`, and the ties that neither can show. */
function structureOf(people) {
  const inside = new Set(people);
  const ties = distinct(people.flatMap((person) => person.ties)).filter((t) => inside.has(t.one) && inside.has(t.other));
  const keyOf = (group) => group.map((person) => person.index).sort().join();

  const sibshipOf = new Map();
  const withParents = people.filter((person) => parentsOf(person).length);
  for (const children of grouped(withParents, (person) => keyOf(parentsOf(person))).values()) {
    const sibship = { parents: parentsOf(children[0]).filter((parent) => inside.has(parent)), children };
    for (const child of children) sibshipOf.set(child, sibship);
  }
  for (const { one, other } of ties.filter(({ kind }) => kind === "sibling")) {
    const own = (person) => sibshipOf.get(person) ?? { parents: [], children: [person] };
    const [kept, joining] = parentsOf(own(other).children[0]).length ? [own(other), own(one)] : [own(one), own(other)];
    if (kept !== joining && !parentsOf(joining.children[0]).length) {
      kept.children.push(...joining.children);
      for (const child of kept.children) sibshipOf.set(child, kept);
    }
  }
  const sibships = distinct([...sibshipOf.values()]).filter((one) => one.parents.length || one.children.length > 1);

  const couples = new Map();
  for (const { parents } of sibships) if (parents.length === 2) couples.set(keyOf(parents), { pair: parents });
  const marriages = ties.filter(({ kind }) => SPOUSE_KINDS.includes(kind)).sort((a, b) => b.sure - a.sure);
  for (const { one, other, kind, sure } of marriages) {
    const key = keyOf([one, other]);
    const taken = [...couples.values()].some(({ pair }) => pair.includes(one) || pair.includes(other));
    if (couples.has(key) || sure === 100 || !taken) {
      couples.set(key, { pair: [one, other], former: kind === "former spouse", guess: sure < LIKELY && !couples.has(key) });
    }
  }
  const rivals = people.flatMap((person) => parentage(person).rivals).filter(({ other }) => inside.has(other));
  return { sibships, couples: [...couples.values()], rivals, ties };
}

/** Each person's row, and the `loose` ties, which place a person whom no line connects. */
function generationsOf(people, { sibships, couples, rivals, ties }) {
  const row = new Map(people.map((person) => [person, 0]));
  const group = new Map(people.map((person) => [person, [person]]));
  function join(one, other, down) {
    const [ours, theirs] = [group.get(one), group.get(other)];
    if (ours === theirs) return false;
    const shift = row.get(one) + down - row.get(other);
    for (const person of theirs) {
      row.set(person, row.get(person) + shift);
      group.set(person, ours);
    }
    ours.push(...theirs);
    return true;
  }
  for (const { pair } of couples) join(...pair, 0);
  const household = new Map(people.map((person) => [person, [...group.get(person)]]));
  for (const { parents, children } of sibships) {
    for (const child of children) join(parents[0] ?? children[0], child, parents.length ? 1 : 0);
  }
  for (const { one, other } of rivals) join(one, other, -1);

  // Where an uncle married his niece, a child can come level with a parent. Someone who is their own ancestor stays so.
  for (let pass = 0; pass < 6; pass++) {
    for (const { parents: [parent], children } of sibships) {
      for (const child of children.filter((one) => parent && !household.get(parent).includes(one))) {
        const level = Math.max(row.get(child), row.get(parent) + 1);
        for (const person of household.get(child)) row.set(person, level);
      }
    }
  }

  for (const members of household.values()) {
    const children = sibships.filter(({ parents }) => members.includes(parents[0])).flatMap((own) => own.children);
    const level = Math.min(...children.map((child) => row.get(child))) - 1;
    const held = sibships.some((own) => own.children.some((child) => members.includes(child)));
    if (children.length && !held) for (const person of members) row.set(person, Math.max(level, row.get(person)));
  }

  // Of two groups, the smaller is described by its tie to the larger.
  const size = new Map(people.map((person) => [person, group.get(person).length]));
  const near = (a, b) => size.get(b.one) - size.get(a.one) || Math.abs(a.down) - Math.abs(b.down) || b.sure - a.sure;
  const loose = [...ties].sort(near).filter(({ one, other, down }) => join(one, other, down));
  const alone = people.filter((person) => group.get(person).length === 1);
  for (const members of distinct([...group.values()])) {
    const top = Math.min(...members.map((person) => row.get(person)));
    for (const person of members) row.set(person, row.get(person) - top);
  }
  return { row, loose, alone: alone.length < people.length ? alone : [] };
}
