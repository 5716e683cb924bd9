"""A plot of precision against recall."""

from pathlib import Path
from typing import TYPE_CHECKING

from graphres.errors import InputError
from graphres.files import check_target, replacing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from graphres.evaluation import Evaluation

#: Each format, with the metadata that would make two plots of one result differ.
_FORMATS: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_MOST_IN_LEGEND = 10


def check_plot(path: Path, inputs: list[Path] | None = None) -> None:
    check_target(path, inputs)
    if path.suffix[1:].lower() not in _FORMATS:
        raise InputError(f"{path} is not the name of a plot. Let it end in .png, .svg or .pdf.")


def write_curves(evaluation: "Evaluation", path: Path) -> None:
    from matplotlib import rc_context

    check_plot(path)
    kind = path.suffix[1:].lower()
    with rc_context({"svg.hashsalt": "graphres"}), replacing(path) as file:
        draw_curves(evaluation).savefig(file, format=kind, dpi=150, metadata=_FORMATS[kind])


def draw_curves(evaluation: "Evaluation") -> "Figure":
    """A line for the scores at every threshold, and a dot for the entities that the matching made of them."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 5), layout="constrained")
    axes, several = figure.subplots(), len(evaluation.parts) > 1
    for number, part in enumerate(evaluation.parts, 1):
        label = f"{f'fold {number}: ' * several}AP {part.average_precision:.3f}, F1 {part.pairwise.f1:.3f}"
        recall, precision = part.curve.recall, part.curve.precision
        (line,) = axes.step([0, *recall][: 2 * len(recall)], [*precision[:1], *precision], label=label, linewidth=1.2)
        axes.plot(part.pairwise.recall, part.pairwise.precision, "o", color=line.get_color(), markeredgecolor="black")
    axes.set(xlabel="Recall", ylabel="Precision", xlim=(0, 1.02), ylim=(0, 1.02))
    axes.set_title(f"Lines: scores of {evaluation.method}. Dots: entities after {evaluation.matching}.", fontsize=11)
    axes.grid(alpha=0.3)
    if len(evaluation.parts) <= _MOST_IN_LEGEND:
        axes.legend(loc="lower left")
    return figure
