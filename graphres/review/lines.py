"""What two mentions say of one matter, side by side."""

from dataclasses import dataclass
from enum import StrEnum


class Mark(StrEnum):
    equal = "="
    alike = "~"
    different = "≠"
    none = ""


@dataclass(frozen=True)
class Line:
    label: str
    ours: str
    theirs: str
    mark: Mark = Mark.none
