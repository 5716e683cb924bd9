// Picking and searching families, and showing one: the merged pedigree, its sources, and the chosen person.

const MOST_FAMILIES = 500;
const FIRST_SOURCES = 12;
/** A report with at most this many mentions is drawn whole, and a larger one only as far as it is in the family. */
const SMALL_REPORT = 14;

const about = (entity) => [yearsOf(entity), counted(entity.size, "mention")].filter(Boolean).join(", ");
const shownAround = (centre) => (data.pedigree ? familyAround(centre) : { people: [centre], whole: false });

/** A whole family goes by its commonest surnames, and a part of a larger one by the person at its centre. */
function titleOf(centre, { people, whole }) {
  const named = people.filter(({ name }) => name?.includes(" "));
  const surnames = [...grouped(named, ({ name }) => name.split(" ").at(-1))].sort((a, b) => b[1].length - a[1].length);
  const scope = centre.mentions[0].facts.get("scope");
  if (!whole || !surnames.length) return [nameOf(centre), yearsOf(centre)].filter(Boolean).join(", ");
  return surnames.slice(0, 3).map(([name]) => name).join(", ") + (scope ? ` (${scope})` : "");
}

/** Families that between them hold every merged entity, starting where the sources overlap most. */
function listFamilies() {
  const merged = entities.filter(({ size }) => size > 1);
  const overlap = new Map(merged.map((entity) => [entity, entity.ties.filter((each) => across(each, entity).size > 1).length]));
  const ranked = merged.length
    ? merged.sort((a, b) => overlap.get(b) - overlap.get(a) || b.size - a.size)
    : [...entities].sort((a, b) => b.ties.length - a.ties.length);
  const covered = new Set();
  const families = [];
  for (const centre of data.centres?.map((index) => entities[index]) ?? ranked) {
    if (covered.has(centre) && !data.centred) continue;
    const family = shownAround(centre);
    for (const person of family.people) covered.add(person);
    const count = (test) => family.people.filter(test).length;
    const [doubts, conflicts] = [count(({ doubtful }) => doubtful), count((entity) => entity.conflicts)];
    const parts = [
      data.pedigree ? counted(family.people.length, "person", "people") : counted(centre.size, "mention"),
      doubts && (data.pedigree ? `${doubts} doubtful` : "doubtful"),
      conflicts && counted(conflicts, "conflict"),
    ];
    families.push({ centre, ...family, label: `${titleOf(centre, family).slice(0, 80)}: ${parts.filter(Boolean).join(", ")}` });
    if (families.length === MOST_FAMILIES) break;
  }
  return families;
}

const families = listFamilies();
const elsewhere = html("option", { value: "", hidden: "" });
byId("family").append(elsewhere, ...families.map(({ label }, index) => html("option", { value: index }, label)));
if (families.length === MOST_FAMILIES) byId("family").append(html("option", { disabled: "" }, "Search for the others"));
byId("family").addEventListener("change", ({ target }) => {
  history.replaceState(null, "", "#families");
  show(families[target.value].centre, !data.pedigree);
});

let current;

function show(centre, choosing) {
  const family = shownAround(centre);
  const title = titleOf(centre, family);
  const listed = families.findIndex((one) => one.centre === centre || (one.whole && one.people.includes(centre)));
  elsewhere.textContent = visible(title);
  byId("family").value = listed < 0 ? "" : listed;
  byId("status").textContent = `Showing ${title}`;
  current = { centre, ...family };
  if (data.pedigree) drawFamily(title);
  choose(choosing ? centre : null);
}

function drawFamily(title) {
  const { centre, people, whole } = current;
  const plan = layOut(people);
  let count = 0;
  const numbers = new Map(plan.people.map((entity) => [entity, entity.size > 1 ? ++count : 0]));
  const drawing = drawPedigree(plan, numbers, "Merged pedigree", true);
  const own = [...grouped(people.flatMap((entity) => entity.mentions), ({ report }) => report)];
  const weight = ([, group]) => 1000 * (!whole && group.some(({ entity }) => entity === centre)) + group.filter(({ entity }) => numbers.get(entity)).length;
  own.sort((a, b) => weight(b) - weight(a) || a[0].index - b[0].index);
  current.sources = own.map(([report, group]) => ({ report, group, draw: () => sourceFigure(report, plan, numbers) }));
  const caption = `${counted(people.length, "person", "people")} from ${counted(own.length, "source")}`;
  const merged = figure("merged", [whole ? "Merged pedigree: " : "Merged pedigree around ", isolated(title)], caption, drawing);
  byId("merged").replaceChildren(merged);
  arrange();
  const middle = drawing.querySelector(`[data-entity="${centre.index}"]`).getBoundingClientRect();
  drawing.parentNode.scrollLeft = middle.x - merged.getBoundingClientRect().x - merged.clientWidth / 2;
}

/** The sources stand beside the merged pedigree where both stay legible, and below it otherwise. */
function arrange() {
  const trees = byId("trees");
  const wanted = Number(trees.querySelector(".merged svg")?.getAttribute("width"));
  const width = Math.max(Math.min(wanted + 24, 0.42 * trees.clientWidth), 0.85 * wanted + 24, 360);
  const beside = width < 0.56 * trees.clientWidth && trees.clientWidth > 900;
  trees.classList.toggle("beside", beside);
  trees.style.setProperty("--merged", `${Math.ceil(width)}px`);
  // It stays in view while the sources scroll, if that leaves room for them.
  trees.classList.toggle("above", !beside && byId("merged")?.offsetHeight < 0.55 * innerHeight);
}

const figure = (kind, title, caption, drawing) =>
  html("figure", { class: kind }, html("figcaption", {}, html("b", {}, title), " ", html("small", {}, caption)),
    html("div", { class: "scroll" }, drawing));

function sourceFigure(report, merged, numbers) {
  const drawn = report.mentions.filter(({ entity }) => report.size <= SMALL_REPORT || numbers.has(entity));
  const shared = (name) => (distinct(drawn.map(({ facts }) => facts.get(name))).length === 1 ? drawn[0].facts.get(name) : null);
  const size = drawn.length < report.size && `${drawn.length} of ${counted(report.size, "mention")}`;
  const caption = [...["event", "date", "place"].map(shared), size].filter(Boolean).join(", ");
  const drawing = drawPedigree(layOut(drawn, merged.x), numbers, `Source ${report.name}`, false);
  const made = figure("source", isolated(report.name), caption, drawing);
  made.style.setProperty("--least", `${Math.max(0.76 * drawing.getAttribute("width") + 22, 200)}px`);
  return made;
}

/** With many sources, choosing a person leaves only those that name them. */
function listSources(chosen) {
  const { sources } = current;
  const narrowed = chosen && sources.length > 4;
  const listed = narrowed ? sources.filter(({ group }) => group.some(({ entity }) => entity === chosen)) : sources;
  const list = byId("sources");
  list.replaceChildren();
  if (listed.length < sources.length) {
    list.append(html("p", { class: "none" }, `Sources that name `, isolated(nameOf(chosen)), `: ${listed.length} of ${sources.length}`));
  }
  paged(list, listed, FIRST_SOURCES, (source) => (source.figure ??= source.draw()));
}

function mark(kind, entity) {
  for (const node of byId("trees").querySelectorAll(".person")) {
    node.classList.toggle(kind, Number(node.dataset.entity) === entity?.index);
  }
}

function choose(entity) {
  const panel = byId("chosen");
  // A source that is drawn whole can name someone outside the family.
  if (data.pedigree) listSources(current.people.includes(entity) ? entity : null);
  current.chosen = entity;
  mark("chosen", entity);
  panel.hidden = !entity;
  if (!entity) return;
  const offCentre = data.pedigree && entity !== current.centre && !(current.whole && current.people.includes(entity));
  const top = html("div", { class: "heading" },
    html("h3", {}, isolated(nameOf(entity))),
    html("small", {}, about(entity), ", ", html("code", {}, entity.id)),
    entity.conflicts && html("span", { class: "tag conflict" }, `conflict: ${entity.conflicts}`),
    offCentre && linkTo(entity, "Centre the pedigree here"),
    data.pedigree && html("button", { type: "button", onclick: closePanel }, "Close"));
  const lacking = entity.cut && [
    html("p", { class: "none" }, "Some close relatives are not in this file. For a report with them:"),
    commandLine(["report", "--out", "family.html", "--entity", entity.id], []),
  ];
  panel.replaceChildren(html("div", {}, top, lacking, entityFacts(entity)));
  panel.scrollTop = 0;
}

function closePanel() {
  const node = byId("trees").querySelector(".merged .chosen");
  choose(null);
  node?.focus({ preventScroll: true });
}

const entityAt = ({ target }) => entities[target.closest(".person")?.dataset.entity];
for (const type of ["pointerover", "focusin"]) byId("trees").addEventListener(type, (event) => mark("lit", entityAt(event)));
for (const type of ["pointerleave", "focusout"]) byId("trees").addEventListener(type, () => mark("lit", null));
byId("trees").addEventListener("click", (event) => (entityAt(event) ? choose(entityAt(event)) : mark("chosen", current.chosen)));
byId("trees").addEventListener("keydown", (event) => {
  if (!entityAt(event) || !["Enter", " "].includes(event.key)) return;
  event.preventDefault();
  choose(entityAt(event));
  byId("chosen").focus({ preventScroll: true });
});
byId("chosen").addEventListener("keydown", ({ key }) => key === "Escape" && data.pedigree && closePanel());
addEventListener("resize", arrange);

function follow() {
  const entity = entityById.get(new URLSearchParams(location.hash.slice(1)).get("entity"));
  if (!entity) return false;
  byId("found").hidden = true;
  show(entity, true);
  byId("families").scrollIntoView();
  byId("chosen").focus({ preventScroll: true });
  return true;
}
addEventListener("hashchange", follow);
// A link to the entity that the address names already would do nothing.
addEventListener("click", ({ target }) => target.closest("a")?.hash === location.hash && follow());
if (!follow() && (families.length || entities.length)) show(families[0]?.centre ?? entities[0], !data.pedigree);
