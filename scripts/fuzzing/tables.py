"""Delimited text in any encoding, as mentions, relations, evidence or a register, through all checks of a load."""

from pathlib import Path

from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.reports import assemble
from graphres.values.facts import with_facts

_SEED = Path(__file__).parents[2] / "seed"
_PROFILES = [load_profile(name) for name in ("family", "certificates", "authors", "catalogue")]
_SEEDS = ("family/interviews.csv", "certificates/mentions.csv", "authors/mentions.csv", "catalogue/rentals.csv")
_REGISTER = """Baptisms

Entry;Date of baptism;Child;Father;Age;Mother;Age;Witnesses
1;25/03/1852;José;Tom Ash (†);30 years;Mary Elm;n/a;"Ida Moss; Eva Moss"
Total;1
"""


def examples() -> list[bytes]:
    """The first byte chooses the profile."""
    starts = [b"".join((_SEED / name).read_bytes().splitlines(True)[:7]) for name in _SEEDS]
    registers = [b"\1" + _REGISTER.encode(encoding) for encoding in ("utf-8", "cp1252", "utf-16")]
    return [bytes([number]) + start for number, start in enumerate(starts)] + registers


def read(data: bytes, folder: Path) -> None:
    (path := folder / "table.csv").write_bytes(data[1:])
    profile = _PROFILES[sum(data[:1]) % len(_PROFILES)]
    mentions = with_facts(assemble(read_files([path], profile), profile).mentions, profile)
    keys = mentions.select("report", "id")
    assert keys.drop_nulls().unique().height == keys.height
