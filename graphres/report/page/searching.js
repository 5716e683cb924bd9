// Finding an entity by any name, report or id of its mentions, whatever the case and the accents.

const MOST_FOUND = 30;

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function searchText(entity) {
  const parts = entity.mentions.flatMap((mention) => [
    mention.name, mention.report.name, mention.id, ...["maiden_name", "title", "scope"].map((name) => mention.facts.get(name)),
  ]);
  return (entity.text ??= folded(distinct([nameOf(entity), entity.id, entity.born, ...parts]).join(" ")));
}

function search() {
  const words = folded(byId("search").value).split(/\s+/).filter(Boolean);
  byId("found").hidden = !words.length;
  if (!words.length) return;
  const holdsAll = (text) => words.every((word) => text.includes(word));
  const found = entities.filter((entity) => holdsAll(searchText(entity)));
  const byName = new Set(found.filter((entity) => holdsAll(folded(nameOf(entity)))));
  found.sort((a, b) => byName.has(b) - byName.has(a) || b.size - a.size);
  const rest = found.length > MOST_FOUND ? `${(found.length - MOST_FOUND).toLocaleString("en")} more. Add a word.` : "";
  const links = found.slice(0, MOST_FOUND).map((entity) => linkTo(entity, isolated(nameOf(entity)), " ", html("small", {}, about(entity))));
  const remark = found.length ? rest : "Nothing in this file fits.";
  byId("found").replaceChildren(...links, ...(remark ? [html("p", { class: "none" }, remark)] : []));
  byId("status").textContent = `${found.length} found`;
}

for (const type of ["input", "focus"]) byId("search").addEventListener(type, search);
addEventListener("pointerdown", ({ target }) => target.closest(".finder") || (byId("found").hidden = true));
document.querySelector(".finder").addEventListener("keydown", (event) => {
  const stops = [byId("search"), ...byId("found").querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === "Enter" && event.target === stops[0] && !byId("found").hidden) {
    stops[1]?.click();
  } else if (event.key === "Escape") {
    stops[0].focus();
    byId("found").hidden = true;
  }
});
