"""From a report's contents to its file."""

import base64
import hashlib
import json
import math
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from graphres.report.contents import BINS, Contents, Distribution
from graphres.report.selection import SURE

#: In the order in which they need each other.
_SCRIPTS = ("elements", "data", "kinship", "layout", "drawing", "facts", "families", "searching", "lists")


def render(contents: Contents) -> str:
    """Users' text is only in a block of JSON, from which the scripts make text nodes."""
    folder = files(__package__) / "page"
    script = '"use strict";\n' + "".join((folder / f"{name}.js").read_text("utf-8") for name in _SCRIPTS)
    style = (folder / "style.css").read_text("utf-8")
    policy = (
        f"default-src 'none'; script-src '{_hash(script)}'; style-src '{_hash(style)}'; img-src data:; "
        "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )
    templates = Environment(
        loader=PackageLoader(__package__, "page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["number"] = "{:,}".format
    data = json.dumps(contents.data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return templates.get_template("report.html").render(
        summary=contents.summary,
        people="sex" in contents.data["mentions"],
        pedigree=contents.data["pedigree"],
        sure=SURE,
        chart=_chart(contents.distribution),
        policy=policy,
        style=Markup(style),
        script=Markup(script),
        # Without a "<", nothing in the block can end it.
        data=Markup(data.replace("<", "\\u003c")),
    )


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _chart(distribution: Distribution) -> dict[str, Any]:
    """Heights are logarithmic, since nearly all candidates score close to 0 or 1. A count of one still has a bar."""
    powers = max(1, math.ceil(math.log10(max(*distribution.together, *distribution.apart, 1))))

    def height(count: int) -> float:
        return (math.log10(count) + 0.3) / (powers + 0.3) if count else 0

    bars = [
        {"from": bin / BINS, "to": (bin + 1) / BINS, "counts": counts, "heights": [height(count) for count in counts]}
        for bin, counts in enumerate(zip(distribution.together, distribution.apart, strict=True))
    ]
    labels = [f"{10 ** (power % 3)}{('', 'k', 'M', 'G')[power // 3]}" for power in range(powers + 1)]
    return {"bars": bars, "ticks": [(label, height(10**power)) for power, label in enumerate(labels)]}
