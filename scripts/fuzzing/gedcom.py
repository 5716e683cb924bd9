"""GEDCOM files and GEDZIP archives."""

import io
import zipfile
from pathlib import Path

from graphres.profiles.files import load_profile
from graphres.readers.gedcom import read_gedcom

_PROFILE = load_profile("tree")
_RARER = """0 HEAD|1 GEDC|2 VERS 7.0|1 CHAR ANSEL|0 @H@ INDI|1 NAME Sir Ren\xe2|2 CONC e /Ash/ Jr.|2 NPFX Sir|1 SEX M
1 CHR|2 DATE 3 MAY 1800|1 FAMC @F@|2 STAT DISPROVEN|1 _UID 0123456789abcdef0123456789ABCDEF|0 @W@ INDI|1 NAME|2 GIVN Ann
2 SURN Birch|2 TYPE married|2 _MARNM Ash|1 TITL @@a|2 CONT b|1 FAMC @G@|0 @C@ INDI|1 ADOP|2 FAMC @F@|3 ADOP HUSB
1 ASSO @W@|2 RELA Godmother|0 @F@ FAM|1 HUSB @H@|1 WIFE @W@|1 CHIL @C@|2 _MREL Natural|1 DIV Y|0 @G@ FAM|1 HUSB @C@
1 CHIL @VOID@|0 TRLR""".replace("|", "\n")


def examples() -> list[bytes]:
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("gedcom.ged", _RARER)
    trees = [path.read_bytes() for path in sorted((Path(__file__).parents[2] / "seed" / "tree").glob("*.ged"))]
    return [*trees, _RARER.encode("latin-1"), _RARER.encode("utf-16"), packed.getvalue()]


def read(data: bytes, folder: Path) -> None:
    (path := folder / ("tree.gdz" if data.startswith(b"PK") else "tree.ged")).write_bytes(data)
    source = read_gedcom(path, _PROFILE)
    ids, links = source.mentions["id"].to_list(), source.relations.select("id", "other").rows()
    assert None not in ids and len(set(ids)) == len(ids)
    assert all(one != other and {one, other} <= set(ids) for one, other in links)
