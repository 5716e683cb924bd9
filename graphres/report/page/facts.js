// What mentions say, as tables, and the commands that ask about them or decide on them.

const NAME_PARTS = ["first_name", "middle_name", "last_name", "maiden_name"];
/** These tell of a report, so one person's mentions differ in them as a matter of course. */
const OF_THE_REPORT = data.pedigree ? ["relation", "event", "date", "place"] : [];

/** Each fact as {name, values}, with a value or undefined for each mention. */
function factsOf(group) {
  const stated = data.columns.map((name) => ({ name, values: group.map(({ facts }) => facts.get(name)) }));
  const years = ["born", "died"].map((name) => ({ name, values: group.map((mention) => mention[name]?.toString()) }));
  const says = ({ name, values }) => {
    if (name === "scope") return distinct(values).length > 1;
    return values.some((value, index) => value !== undefined && !(NAME_PARTS.includes(name) && group[index].name?.includes(value)));
  };
  return [...stated, ...years].filter(says);
}

const heading = (name) => name.replaceAll("_", " ");
const keyOf = (mention) => [isolated(mention.report.name), " / ", isolated(mention.id)];

/** A few mentions side by side. */
function pairTable(pair) {
  const around = pair.map((mention) => data.relatives[mention.index] ?? {});
  const relatives = distinct(around.flatMap(Object.keys)).map((name) => ({ name, values: around.map((own) => own[name]) }));
  const stated = factsOf(pair);
  const rows = [...stated, ...relatives].map((fact) => {
    const known = fact.values.filter(Boolean).map((value) => value.toLowerCase());
    const differs = distinct(known).length > 1 && stated.includes(fact) && !OF_THE_REPORT.includes(fact.name);
    const cells = fact.values.map((value) => html("td", { class: differs && value ? "differs" : null }, isolated(value)));
    return html("tr", {}, html("th", { scope: "row" }, heading(fact.name)), cells);
  });
  const top = html("tr", {}, html("td"), pair.map((mention) => html("th", { scope: "col" }, keyOf(mention))));
  return html("table", { class: "pair" }, html("thead", {}, top), html("tbody", {}, rows));
}

const MOST_ROWS = 200;

function mentionTable(entity) {
  const year = ({ facts }) => Number(facts.get("date")?.match(/\d{4}/)?.[0] ?? 9999);
  const group = entity.mentions.slice(0, MOST_ROWS).sort((a, b) => year(a) - year(b));
  const disputed = entity.conflicts?.split(", ") ?? [];
  // What is disputed comes next to the name, where no scrolling hides it.
  const rank = ({ name }) => (name === "name" ? 0 : disputed.includes(name) ? 1 : 2);
  const facts = factsOf(group).sort((a, b) => rank(a) - rank(b));
  const cell = ({ name, values }, index) => {
    const kinds = [values[index] && disputed.includes(name) && "differs", values[index]?.length > 36 && "long"];
    return html("td", { class: kinds.filter(Boolean).join(" ") }, isolated(values[index]));
  };
  const names = ["report / id", ...facts.map(({ name }) => heading(name))];
  const rows = group.map((mention, index) =>
    html("tr", {}, html("th", { scope: "row" }, keyOf(mention)), facts.map((fact) => cell(fact, index))),
  );
  const top = html("tr", {}, names.map((name) => html("th", { scope: "col" }, name)));
  const table = html("table", { class: "mentions" }, html("thead", {}, top), html("tbody", {}, rows));
  return [
    html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Mentions" }, table),
    group.length < entity.size && [
      html("p", { class: "none" }, `These are ${group.length} of ${counted(entity.size, "mention")}. For all of them:`),
      commandLine(["show"], [entity.id]),
    ],
  ];
}

/** One word for a POSIX shell. A character that cannot be seen is spelled out, so what is pasted is what was read. */
function quoted(word) {
  if (/^[\p{L}\p{N}_@%+:,./-]+$/u.test(word)) return word;
  const unseen = /[\p{C}\p{Zl}\p{Zp}]/u;
  if (!unseen.test(word)) return `'${word.replaceAll("'", `'\\''`)}'`;
  const bytes = (letter) => [...new TextEncoder().encode(letter)].map((byte) => "\\" + byte.toString(8).padStart(3, "0")).join("");
  return `$'${[...word].map((letter) => (unseen.test(letter) || "'\\!".includes(letter) ? bytes(letter) : letter)).join("")}'`;
}

function commandLine(start, values) {
  const words = values.some((value) => value.startsWith("-")) ? [...data.options, "--", ...values] : [...values, ...data.options];
  const text = ["graphres", ...start, ...words].map(quoted).join(" ");
  const code = html("code", { dir: "ltr" }, text);
  async function copy({ target }) {
    getSelection().selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(text);
      target.textContent = "Copied";
    } catch {
      target.textContent = "Selected";
    }
    setTimeout(() => (target.textContent = "Copy"), 1500);
  }
  return html("div", { class: "command" }, code, html("button", { type: "button", onclick: copy }, "Copy"));
}

function pairCommands({ one, other }) {
  const keys = [one.report.name, one.id, other.report.name, other.id];
  const same = ["decide", "same", ...(one.report === other.report ? ["--allow-duplicates"] : [])];
  return [["explain"], same, ["decide", "different"]].map((start) => commandLine(start, keys));
}

const linkTo = (entity, ...text) => html("a", { href: `#entity=${encodeURIComponent(entity.id)}` }, text);

/** A line that opens. What is inside is made only then. */
function item(summary, inside) {
  const details = html("details", { class: "item" }, html("summary", {}, summary));
  details.fill = () => details.children.length > 1 || details.append(html("div", {}, inside()));
  details.addEventListener("toggle", details.fill);
  return details;
}

function pairItem(pair, tag, remark) {
  const both = [pair.one, pair.other];
  const [one, other] = both.map((mention) => [isolated(nameOf(mention)), " ", html("small", {}, keyOf(mention))]);
  const shown = distinct(both.map(({ entity }) => entity));
  return item([html("span", { class: `tag ${tag}` }, pair.score.toFixed(3)), " ", one, " and ", other], () => [
    pairTable(both),
    html("p", {}, remark, " Show ", shown.map((entity, index) => [index > 0 && " or ", linkTo(entity, isolated(nameOf(entity)))]), "."),
    pairCommands(pair),
  ]);
}

/** An entity's mentions, and its weakest links: the likeliest places at which to split it. */
function entityFacts(entity) {
  const weakest = [...entity.links].sort((a, b) => a.score - b.score);
  const shown = weakest.filter(({ score }, index) => index === 0 || score < data.sure).slice(0, 10);
  return [
    // Two catalogues seldom have the same columns, and rows would be mostly empty.
    !data.pedigree && entity.size <= 3 ? pairTable(entity.mentions) : mentionTable(entity),
    shown.length > 0 && html("p", { class: "none" }, shown.length > 1 ? "Its weakest links" : "Its weakest link"),
    shown.map((link) => pairItem(link, link.score < data.sure ? "doubt" : "")),
  ];
}
