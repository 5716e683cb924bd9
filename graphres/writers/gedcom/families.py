"""GEDCOM has no relations between two people, only families: up to two partners, and their children."""

from collections import defaultdict
from dataclasses import dataclass, field

import polars as pl

from graphres.profiles import kinship

_PEDIGREES = {"parent": "birth", "adoptive parent": "adopted", "foster parent": "foster"}
#: Kinds that are written from the other side.
_INVERTED = {kinship.KINDS[kind]["inverse"]: kind for kind in (*_PEDIGREES, "godparent")}

#: For each kind, each (entity, other) with its support.
Links = dict[str, dict[tuple[str, str], float]]


@dataclass
class Family:
    partners: tuple[str, ...]
    #: For each child, its pedigree and whether better supported parents challenge these.
    children: dict[str, tuple[str, bool]] = field(default_factory=dict)
    ended: bool = False


def links_by_kind(relations: pl.DataFrame) -> Links:
    links: Links = defaultdict(dict)
    for entity, kind, other, support in relations.select("entity", "kind", "other", "support").iter_rows():
        pair = (other, entity) if kind in _INVERTED else (entity, other)
        known = links[_INVERTED.get(kind, kind)]
        known[pair] = max(support or 0, known.get(pair, 0))
    return links


def form_families(links: Links, sexes: dict[str, str | None]) -> list[Family]:
    """In an order that depends on nothing but the entities' names."""
    families: dict[tuple[str, ...], Family] = {}

    def family(*partners: str) -> Family:
        key = tuple(sorted(partners))
        return families.setdefault(key, Family(key))

    for couple in links["former spouse"]:
        family(*couple).ended = True
    for couple in links["spouse"]:
        family(*couple)
    couples = set(families)
    for kind, pedigree in _PEDIGREES.items():
        parents = defaultdict(list)
        for (child, parent), _ in sorted(links[kind].items(), key=lambda link: (-link[1], link[0])):
            parents[child].append(parent)
        for child, (first, *others) in parents.items():
            partners = [x for x in others if not sexes[x] or sexes[x] != sexes[first]]
            partners += [x for x in others if tuple(sorted((first, x))) in couples]
            family(first, *partners[:1]).children.setdefault(child, (pedigree, False))
            for rival in set(others) - set(partners[:1]):
                family(rival).children.setdefault(child, (pedigree, pedigree == "birth"))
    placed = {child for each in families.values() for child in each.children}
    return [*(families[key] for key in sorted(families)), *_without_parents(links["sibling"], placed)]


def _without_parents(siblings: dict[tuple[str, str], float], placed: set[str]) -> list[Family]:
    groups: dict[str, set[str]] = {}
    for pair in siblings:
        if not placed.intersection(pair):
            group = set().union(*(groups.get(each, {each}) for each in pair))
            groups |= dict.fromkeys(group, group)
    distinct = sorted({tuple(sorted(group)) for group in groups.values()})
    return [Family((), dict.fromkeys(group, ("birth", False))) for group in distinct]
