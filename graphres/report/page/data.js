// The tables of tables.py as objects. Mentions and entities are both "people": each has an `entity` and `ties`.

const data = JSON.parse(byId("data").textContent);

function records(table) {
  const names = Object.keys(table);
  return table[names[0]].map((_, index) => {
    const record = { index };
    for (const name of names) record[name] = table[name][index];
    return record;
  });
}

const reports = records(data.reports).map((report) => ({ ...report, mentions: [] }));
const entities = records(data.entities);
const mentions = records(data.mentions);

for (const entity of entities) Object.assign(entity, { entity, mentions: [], ties: [], links: [] });

for (const mention of mentions) {
  const packed = mention.facts;
  const facts = new Map();
  for (let at = 0; at < packed.length; at += 2) facts.set(data.columns[packed[at]], packed[at + 1]);
  Object.assign(mention, { facts, ties: [], report: reports[mention.report], entity: entities[mention.entity] });
  mention.name = facts.get("name") ?? (data.pedigree ? null : facts.get("title"));
  mention.report.mentions.push(mention);
  mention.entity.mentions.push(mention);
}

// An entity without a name has its id as its caption.
for (const entity of entities) if (entity.name === entity.id) entity.name = null;
const entityById = new Map(entities.map((entity) => [entity.id, entity]));

const pairsOf = (table) =>
  records(table).map((pair) => ({ one: mentions[pair.one], other: mentions[pair.other], score: pair.score }));

for (const link of pairsOf(data.links)) {
  link.one.entity.links.push(link);
  if (link.score < data.sure) link.one.doubtful = link.other.doubtful = link.one.entity.doubtful = true;
}

function tie(one, other, facts) {
  const made = { ...facts, one, other };
  one.ties.push(made);
  other.ties.push(made);
}

// A tie says that `other` is `one`'s relative. Between two entities a fact beats a guess, then the majority wins.
{
  const ties = records(data.ties).map(({ one, other, kind, sure }) => ({
    ...data.kinds[kind], one: mentions[one], other: mentions[other], sure, support: 1,
  }));
  for (const each of ties) tie(each.one, each.other, each);
  const ends = ({ one, other }) => [one.entity.index, other.entity.index];
  const between = ties.filter(({ one, other }) => one.entity !== other.entity);
  for (const group of grouped(between, (each) => ends(each).sort().join()).values()) {
    const alike = grouped(group, (each) => each.kind + (each.down ? ends(each) : ""));
    const claims = [...alike.values()].map((own) => ({
      ...own[0], support: own.length, sure: Math.max(...own.map((each) => each.sure)),
    }));
    const [best] = claims.sort((a, b) => b.sure - a.sure || b.support - a.support);
    tie(best.one.entity, best.other.entity, best);
  }
}

function nameOf(person) {
  if (person.name) return person.name;
  const facts = (person.mentions?.[0] ?? person).facts;
  return data.pedigree ? "unnamed" : ([...facts.values()][0] ?? "unnamed");
}

function yearsOf({ born, died }) {
  if (born && died) return `${born}–${died}`;
  return born ? `b. ${born}` : died ? `d. ${died}` : "";
}

/** The middle one of the ages that a person is given, where no year is known. */
function ageOf(person) {
  const ages = (person.mentions ?? [person]).map((mention) => Number(mention.facts.get("age") ?? NaN));
  const known = ages.filter(Number.isFinite).sort((a, b) => a - b);
  return known[(known.length - 1) >> 1];
}
