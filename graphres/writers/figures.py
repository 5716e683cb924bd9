"""Statistics as PNG files. matplotlib takes a second to import, so that waits until a figure is drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from graphres.errors import InputError
from graphres.files import replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from graphres.statistics import Statistics
    from graphres.statistics.distribution import Distribution

_COLOURS = ("#2a6f97", "#d9822b", "#777777")
#: For the distributions whose names start so: the title, what is measured, and what is counted.
_HISTOGRAMS = {
    "mentions_in_block": ("Block sizes", "mentions in the block", "blocks"),
    "mentions_in_entity": ("Entity sizes", "mentions of the entity", "entities"),
    "children_of_couple": ("Children for each couple", "children on record", "couples"),
    "age_at_marriage": ("Age at the first marriage on record", "years", "people"),
    "lifespan": ("Lifespan", "years", "people"),
    "years_from_marriage_to_death": ("From the first marriage to death", "years", "people"),
}
# On a linear scale, the usual bar would vanish beside one that is this much taller and has this share of the whole.
_STEEP, _DOMINANT = 20, 0.15


def check_folder(folder: Path) -> None:
    existing = next(path for path in (folder.resolve(), *folder.resolve().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"{existing} is a file. Give the name of a folder for the figures.")


def write_figures(found: Statistics, folder: Path) -> list[Path]:
    from matplotlib.figure import Figure

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be made: {error.strerror}. Choose another folder.") from error
    paths = []
    for name, draw in _drawings(found):
        figure = Figure(figsize=(8, 4.8), layout="constrained")
        axes = figure.subplots()
        axes.spines[["top", "right"]].set_visible(False)
        draw(axes)
        paths.append(folder / f"{name}.png")
        with replacing(paths[-1]) as file:
            figure.savefig(file, format="png", dpi=130)
    return paths


def _drawings(found: Statistics) -> Iterator[tuple[str, Callable[[Axes], None]]]:
    yield "connectivity", partial(_connectivity, found)
    if found.components_by_block_size:
        yield "components_by_block_size", partial(_components, found.components_by_block_size)
    if found.patterns:
        yield "patterns", partial(_patterns, found)
    for name in _HISTOGRAMS:
        spreads = (found.sizes | found.population).items()
        series = {full.removeprefix(name).removeprefix("_of_"): one for full, one in spreads if full.startswith(name)}
        if series:
            yield name, partial(_histogram, series, *_HISTOGRAMS[name])


def _connectivity(found: Statistics, axes: Axes) -> None:
    graphs = found.connectivity
    names = [f"{name.replace('_', ' ')}\ncomponents: {graph.components:,}" for name, graph in graphs.items()]
    bars = axes.bar(names, [graph.ratio for graph in graphs.values()], width=0.55, color=_COLOURS[0])
    axes.bar_label(bars, fmt="{:.3f}", padding=2)
    axes.set(title="Connectivity before and after", ylabel="(nodes - components) / (nodes - 1)", ylim=(0, 1.08))


def _components(components: Mapping[int, int], axes: Axes) -> None:
    axes.loglog(list(components), list(components.values()), marker="o", color=_COLOURS[0])
    for limit, count in components.items():
        axes.annotate(f"{count:,}", (limit, count), xytext=(3, 6), textcoords="offset points", fontsize=8)
    axes.set_xticks(list(components), [f"{limit:,}" for limit in components])
    axes.set_xticks([], minor=True)
    axes.set(title="How blocks join the reports", xlabel="largest block added", ylabel="connected components")
    axes.set_ylim(min(components.values()) * 0.7, max(components.values()) * 2)
    _plain_powers(axes)


def _patterns(found: Statistics, axes: Axes) -> None:
    rows = found.patterns[:16]
    names = [f"{row.name + ': ' if row.name else ''}{row.one} = {row.other}" for row in rows]
    bars = axes.barh(names, [row.pairs for row in rows], color=[_COLOURS[0 if row.name else 2] for row in rows])
    axes.bar_label(bars, fmt="{:,.0f}", padding=3, fontsize=8)
    axes.invert_yaxis()
    axes.margins(x=0.18, y=0.02)
    axes.tick_params(labelsize=8)
    axes.locator_params("x", integer=True, nbins=5)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.set(title="Roles of matched mentions", xlabel="pairs of mentions", xlim=(0, None))


def _histogram(series: Mapping[str, Distribution], title: str, measured: str, counted: str, axes: Axes) -> None:
    for (name, spread), colour in zip(series.items(), _COLOURS, strict=False):
        label = f"{name.replace('_', ' ') or counted}: {spread.count:,}, mean {spread.mean:.1f}"
        bars = spread.histogram
        axes.bar(list(bars), list(bars.values()), 0.9, color=colour, alpha=1 if len(series) == 1 else 0.6, label=label)
    heights = sorted(height for spread in series.values() for height in spread.histogram.values())
    if heights[-1] > max(_STEEP * heights[len(heights) // 2], _DOMINANT * sum(heights)):
        axes.set_yscale("log")
        axes.set_ylim(bottom=0.7)
        _plain_powers(axes)
        counted += " (logarithmic)"
    else:
        axes.locator_params("y", integer=True)
        axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.locator_params("x", integer=True, min_n_ticks=1)
    axes.set(title=title, xlabel=measured, ylabel=counted)
    axes.legend(frameon=False)


def _plain_powers(axes: Axes) -> None:
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.tick_params("y", which="minor", labelleft=False)
