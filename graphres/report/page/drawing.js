// A laid-out pedigree as SVG, in pixels.

const SLOT = 82;
const RADIUS = 14;
const TOP = 30;
const LINE = 13;
/** A drawing shrinks to fit down to this scale, and then scrolls. */
const SMALLEST = 0.68;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = '12px Arial, "Liberation Sans", sans-serif';
const fits = (text, scale = 1) => ruler.measureText(text).width * scale <= SLOT - 5;

function clipped(text, scale) {
  if (fits(text, scale)) return text;
  const letters = [...text].slice(0, 30);
  while (letters.length > 1 && !fits(letters.join("") + "…", scale)) letters.pop();
  return letters.join("").trimEnd() + "…";
}

/** Two lines, or three if it must be. Of a name that is too long for those, the first and last words stay. */
function wrapped(text, scale) {
  // A regnal number stays with its name.
  const words = text.trim().split(/\s+(?![IVX]+$)/);
  const part = (from, to) => words.slice(from, to).join(" ");
  for (let cut = words.length - 1; cut > 0; cut--) {
    if (fits(part(0, cut), scale) && fits(part(cut), scale)) return [part(0, cut), part(cut)];
  }
  let cut = 1;
  while (cut < words.length - 1 && fits(part(0, cut + 1), scale)) cut++;
  const lines = words.length > 1 ? [part(0, cut), part(cut, -1), words.at(-1)] : words;
  return lines.filter(Boolean).map((line) => clipped(line, scale));
}

/** Steps of the golden angle keep neighbouring numbers far apart in hue. */
const colourOf = (number) => `hsl(${(number * 137.508 + 62) % 360} 62% ${[70, 80, 75][number % 3]}%)`;

/** `numbers` has each entity of the family, with a number if it is merged. Only the merged pedigree takes the keyboard's focus. */
function drawPedigree(plan, numbers, label, merged) {
  const { people } = plan;
  const inside = new Set(people);
  const captions = new Map(people.map((person) => [person, captionOf(person, plan, merged)]));
  const rows = Math.max(...plan.row.values()) + 1;
  const depth = Array.from({ length: rows }, (_, row) =>
    Math.max(0, ...people.filter((person) => plan.row.get(person) === row).map((person) => captions.get(person).length)),
  ).map((lines) => RADIUS + 5 + LINE * lines);
  const tops = depth.map((_, row) => TOP + sum(depth.slice(0, row)) + row * (RADIUS + 28));
  const x = (person) => 4 + SLOT * (plan.x.get(person) + 0.5);
  const y = (person) => tops[plan.row.get(person)];
  const bottom = (person) => y(person) + (inside.has(person) ? RADIUS + 5 + LINE * captions.get(person).length : 0);
  const [width, height] = [Math.ceil(SLOT * plan.width) + 8, tops.at(-1) + depth.at(-1) + 4];

  const drawing = svg(
    "svg",
    { class: "pedigree", viewBox: `0 0 ${width} ${height}`, width, height, role: "group", "aria-label": label },
    plan.couples.map((couple) => coupleLine(couple, plan, x, y)),
    sibshipLines(plan, x, y, bottom),
    plan.rivals.map(({ one, other, kind }) =>
      line(`M${x(other)} ${bottom(other)}L${x(one)} ${y(one) - RADIUS}`, kind === "parent" ? "rival" : "guess"),
    ),
    plan.alone.length > 0 && svg("path", { class: "divider", d: `M0 ${tops[plan.generations] - RADIUS - 14}H${width}` }),
    people.map((person) => {
      const more = merged && (person.cut || person.ties.some((each) => !inside.has(across(each, person))));
      return symbol(person, x(person), y(person), captions.get(person), numbers, merged, more);
    }),
  );
  drawing.style.minWidth = `${Math.floor(width * SMALLEST)}px`;
  return drawing;
}

const line = (d, kind = "") => svg("path", { class: `line ${kind}`, d });

function coupleLine({ pair, former, guess }, plan, x, y) {
  const [hub, outer] = hubFirst(pair, plan.couples);
  const [level, side] = [y(hub), Math.sign(x(outer) - x(hub))];
  const turn = x(outer) - (side * SLOT) / 2;
  const beside = Math.abs(x(outer) - x(hub)) < 1.5 * SLOT;
  const over = level - RADIUS - 2 - (2 * Math.abs(x(outer) - x(hub))) / SLOT;
  const path = beside ? `M${x(hub)} ${level}` : `M${x(hub)} ${level}L${x(hub) + side * 30} ${over}H${turn}V${level}`;
  return [
    line(`${path}H${x(outer)}`, guess ? "guess" : ""),
    former && line(`M${turn + side * 13 - 5} ${level + 6}l4 -12m1 12l4 -12`),
  ];
}

/** Sibship lines that would touch run at different heights. */
function sibshipLines(plan, x, y, bottom) {
  const drawn = [];
  const bars = plan.sibships.map((sibship) => {
    const xs = sibship.children.map(x);
    const start = sibship.parents.length ? 4 + SLOT * (descent(sibship.parents, (one) => plan.x.get(one), plan.couples) + 0.5) : xs[0];
    const from = xs.find((own) => Math.abs(own - start) < (sibship.parents.length === 1 ? 10 : 4)) ?? start;
    return { ...sibship, from, left: Math.min(from, ...xs), right: Math.max(from, ...xs), top: Math.min(...sibship.children.map(y)) };
  });
  // A line that heads right passes over those that start right of it, and the other way round.
  const heading = (bar) => Math.sign(mean(bar.children.map(x)) - bar.from) * bar.from;
  return bars.sort((a, b) => heading(a) - heading(b)).map((bar) => {
    const touching = drawn.filter((other) => other.top === bar.top && other.left < bar.right + 6 && bar.left < other.right + 6);
    bar.lane = [0, 1, 2].find((lane) => touching.every((other) => other.lane !== lane)) ?? 0;
    drawn.push(bar);
    const level = bar.top - RADIUS - 12 - 6 * bar.lane;
    const guessed = (child) => parentage(child).main.some(({ sure, kind }) => sure < LIKELY || kind !== "parent");
    const [parent] = bar.parents;
    const start = parent && (bar.parents.length === 1 ? bottom(parent) : y(parent));
    const drops = bar.children.map((child) => `M${x(child)} ${level}V${y(child)}`);
    return [
      // A gap in the lines beneath tells a crossing from a junction.
      touching.length > 0 && line(`${parent ? `M${bar.from} ${start + 3}V${level}` : ""}M${bar.left} ${level}H${bar.right}${drops.join("")}`, "gap"),
      parent && line(`M${bar.from} ${start}V${level}`),
      line(`M${bar.left} ${level}H${bar.right}`),
      drops.map((drop, index) => line(drop, guessed(bar.children[index]) ? "guess" : "")),
    ];
  });
}

/** The lines of text under a symbol, each as [class, text]. A relation that no line shows is put in words. */
function captionOf(person, plan, merged) {
  const loose = plan.loose.find(({ other }) => other === person);
  const role = merged ? undefined : person.facts.get("relation");
  const told = loose || plan.alone.includes(person) || /^(self|deceased)$/i.test(role);
  const described = loose && `${loose.word} of ${nameOf(loose.one).split(" ")[0]}`;
  const note = told && (role ?? described);
  const age = ageOf(person);
  const detail = yearsOf(person) || (age === undefined ? "" : `age ${age}`);
  const small = 11 / 12;
  const inline = note && detail && `${note}, ${detail}`;
  const notes = !note ? [] : fits(note, small) ? [note] : wrapped(note, small);
  const rest = inline && fits(inline, small) ? [["detail", inline]] : [["detail", detail], ...notes.map((text) => ["note", text])];
  return [...wrapped(nameOf(person), 1).map((text) => [person.name ? "name" : "note", text]), ...rest].filter(([, text]) => text);
}

function symbol(person, x, y, caption, numbers, merged, more) {
  const { entity } = person;
  const [number, outsider] = [numbers.get(entity), !numbers.has(entity)];
  const r = RADIUS;
  const fill = number ? colourOf(number) : "#fff";
  const outline = person.sex === "M" ? `M${1 - r} ${1 - r}H${r - 1}V${r - 1}H${1 - r}Z` : `M0 ${-r - 2}L${r + 2} 0 0 ${r + 2} ${-r - 2} 0Z`;
  const badge = (kind, text, dx, dy) =>
    svg("g", { class: `badge ${kind}`, transform: `translate(${dx} ${dy})` }, svg("circle", { r: 7 }), svg("text", {}, text));
  const parents = parentsOf(person).map(nameOf).join(" and ");
  const words = [
    nameOf(person),
    { F: "woman", M: "man" }[person.sex],
    yearsOf(person),
    parents && `child of ${parents}`,
    merged ? counted(entity.size, "mention") : person.facts.get("relation"),
    !merged && `id ${person.id}`,
    person.doubtful && "doubtful link",
    entity.conflicts && `conflict: ${entity.conflicts}`,
  ];
  const attributes = { class: outsider ? "person outsider" : "person", transform: `translate(${x} ${y})`, "data-entity": entity.index };
  return svg(
    "g",
    { ...attributes, role: "button", tabindex: merged ? 0 : null },
    svg("title", {}, words.filter(Boolean).join(", ")),
    svg("circle", { class: "halo", r: r + 5.5 }),
    Boolean(person.dead) && !person.died && line(`M${-r - 3} ${r + 3}L${r + 3} ${-r - 3}`),
    person.sex === "F" ? svg("circle", { class: "shape", r, fill }) : svg("path", { class: "shape", d: outline, fill }),
    number && svg("text", { class: "number" }, String(number)),
    caption.map(([kind, text], index) => svg("text", { class: kind, y: r + 1 + LINE * (index + 1) }, text)),
    person.doubtful && !outsider && badge("doubt", "?", -r - 1, 2 - r),
    merged && entity.conflicts && badge("conflict", "!", r + 1, 2 - r),
    Boolean(more) && badge("more", "+", r + 3, r - 4),
  );
}
