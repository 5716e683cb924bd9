// The lists of doubtful links, near misses and conflicts.

const FIRST_ITEMS = 10;

function missItem(pair) {
  const refused = "The score was enough, but the matching refused it, for a rival or for what the other mentions say.";
  return pairItem(pair, "", pair.score >= data.threshold ? refused : "The score is under the threshold.");
}

function conflictItem(index) {
  const entity = entities[index];
  const summary = [html("span", { class: "tag conflict" }, entity.conflicts), " ", isolated(nameOf(entity)), " ", html("small", {}, about(entity))];
  return item(summary, () => [entityFacts(entity), html("p", {}, "Show ", linkTo(entity, isolated(nameOf(entity))), ".")]);
}

paged(byId("doubtful"), pairsOf(data.doubtful), FIRST_ITEMS, (pair) => pairItem(pair, "doubt"));
paged(byId("misses"), pairsOf(data.misses), FIRST_ITEMS, missItem);
paged(byId("conflicts"), data.conflicts, FIRST_ITEMS, conflictItem);
byId("doubtful").querySelector(".item")?.setAttribute("open", "");

// Paper has no buttons, so the lines that are listed are printed open.
let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("section > .item:not([open])")];
  for (const details of openedForPrint) {
    details.fill();
    details.open = true;
  }
});
addEventListener("afterprint", () => openedForPrint.forEach((details) => (details.open = false)));
