"""Input past a limit is refused by a process that has far too little memory to carry it out."""

import gzip
import io
import json
import os
import struct
import subprocess
import sys
import zlib
from dataclasses import replace
from pathlib import Path

import pytest
import xlsxwriter

pytestmark = pytest.mark.slow

#: Beyond what the libraries take when they are imported.
SPARE_BYTES = 500_000_000
MEGABYTE = b"0" * 1_000_000


def tree(lines):
    return f"0 HEAD\n{lines}\n0 TRLR\n".encode()


def gedzip(stated):
    """An archive whose tree unpacks to 3 GB, whatever size it states."""
    packer = zlib.compressobj(wbits=-15)
    data = (packer.compress(MEGABYTE) + packer.flush(zlib.Z_FULL_FLUSH)) * 3000 + packer.flush()
    name = b"gedcom.ged"
    entry = struct.pack("<5H3L2H", 20, 0, 8, 0, 33, 0, len(data), stated, len(name), 0)
    local, central = b"PK\3\4" + entry + name + data, b"PK\1\2\x14\0" + entry + bytes(14) + name
    return local + central + b"PK\5\6" + struct.pack("<4H2LH", 0, 0, 1, 1, len(central), len(local), 0)


def far_cell():
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        book.add_worksheet().write_column("A1", ["name", "Ann"])
        book.worksheets()[0].write("BXA1048576", "Tom")
    return file.getvalue()


def repeated_text():
    """Its one text is stored once, and would take 3 GB in the cells."""
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        book.add_worksheet().write_column("A1", ["a" * 30_000] * 100_000)
    return file.getvalue()


def members(tag, count):
    return "0 @P@ INDI\n1 FAMS @F@\n0 @F@ FAM" + "".join(f"\n0 @I{n}@ INDI\n1 {tag} @F@" for n in range(count))


def loops(count):
    return "\n".join(f"0 @I{n}@ INDI\n0 FAM\n1 HUSB @I{n}@\n1 CHIL @I{n ^ 1}@" for n in range(2 * count))


def sisters(count):
    facts = {"patient": {"display": "Ida"}, "relationship": {"coding": [{"code": "SIS"}]}}
    return json.dumps([{"resourceType": "FamilyMemberHistory", **facts}] * count).encode()


def long_line():
    return gzip.compress(b'{"graphres_backup":1,"project_format":1}\n{') + gzip.compress(MEGABYTE) * 3000


#: For each file, what makes it and what its refusal says.
FILES = {
    "line.csv": (lambda: MEGABYTE * 100, "line 1 is longer than the limit"),
    "wide.csv": (lambda: b"a\n" * 100_000 + b"a," * 1_000_000, "columns are more than the limit"),
    "ragged.csv": (lambda: b"a," * 1_999 + b"\na" * 1_000_000, "is nearly all empty"),
    "far.xlsx": (far_cell, "is nearly all empty"),
    "text.xlsx": (repeated_text, "unpacks to more than the limit"),
    "bomb.xlsx": (lambda: gedzip(3_000_000_000), "unpacks to more than the limit"),
    "bomb.gdz": (lambda: gedzip(3_000_000_000), "unpacks to 3,000,000,000 bytes"),
    "liar.gdz": (lambda: gedzip(1000), "not a GEDZIP archive"),
    "people.ged": (lambda: tree("0 INDI\n" * 5_000_001), "more than 5,000,000 individuals"),
    "children.ged": (lambda: tree(members("FAMC", 50_000)), '"P" has 50,000 relatives'),
    "interview.csv": (lambda: b"relation,name\nself,Ann" + b"\nsister,Eva" * 5_000, "relates 5,001 mentions"),
    "partners.ged": (lambda: tree(members("FAMS", 5_000)), "5,001 partners"),
    "loops.ged": (lambda: tree(loops(1_001)), "more than 1,000 of its links"),
    "deep.ged": (lambda: tree("\n".join(f"{n} NOTE" for n in range(500))), "line 102: it is nested too deeply"),
    "blank.ged": (lambda: b"0 HEAD" + b"\n" * 200_000 + b"\xff", "cut short"),
    "sisters.json": (lambda: sisters(5_000), "relates 5,001 mentions"),
    "deep.json": (lambda: b'{"a":' * 101 + b"1" + b"}" * 101, "nested too deeply"),
    "deep.model": (lambda: b"[" * 1_000_000, "nested too deeply"),
    "keys.toml": (lambda: b"a." * 100_000 + b"a = 1", "nested too deeply"),
    "lists.toml": (lambda: b"a = " + b"[" * 100_000, "nested too deeply"),
    "long.toml": (lambda: b"#" + MEGABYTE, "the limit is 1,000,000"),
    "line.backup": (long_line, "unpacks to over 500,000,000 bytes"),
}
EXPECTED = {name: cause for name, (_, cause) in FILES.items()} | {"pairs": "would make 4,999,950,000 pairs"}


def refusals(folder):
    """This runs in a process of its own."""
    import resource

    import networkx  # noqa: F401
    import polars as pl
    import psutil

    from graphres import InputError, Model
    from graphres.blocking import make_blocks
    from graphres.profiles.files import load_profile
    from graphres.readers import gedcom, read_files  # noqa: F401
    from graphres.readers.reports import assemble
    from graphres.store.backup.file_format import check_backup
    from tests.problems import problem_of

    one = problem_of("report,id,name\na,1,Ann", blocking={"whole_scope": 100_000})
    everyone = one.mentions[[0] * 100_000].with_columns(report=pl.int_range(pl.len()).cast(pl.String).str.zfill(6))
    readers = {".toml": load_profile, ".model": Model.read, ".backup": check_backup}

    def attempt(name):
        if name == "pairs":
            return make_blocks(replace(one, mentions=everyone))
        (path := folder / name).write_bytes(FILES[name][0]())
        return readers.get(path.suffix, lambda path: assemble(read_files([path], one.profile), one.profile))(path)

    resource.setrlimit(resource.RLIMIT_DATA, (psutil.Process().memory_info().data + SPARE_BYTES,) * 2)
    with pytest.raises(MemoryError):
        bytearray(2 * SPARE_BYTES)
    for name in EXPECTED:
        try:
            attempt(name)
        except InputError as error:
            print(json.dumps([name, str(error)]), flush=True)


@pytest.fixture(scope="module")
def child(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("Only Linux holds a process to its limit of memory.")
    line = [sys.executable, "-m", "tests.test_limits", tmp_path_factory.mktemp("limits")]
    # Each thread has a stack, which counts against the limit.
    environment = os.environ | {"POLARS_MAX_THREADS": "2"}
    return subprocess.run(
        line, cwd=Path(__file__).parents[1], env=environment, capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("name", EXPECTED)
def test_input_past_a_limit_is_refused_under_a_cap_on_memory(child, name):
    assert EXPECTED[name] in dict(map(json.loads, child.stdout.splitlines())).get(name, ""), child.stderr


if __name__ == "__main__":
    refusals(Path(sys.argv[1]))
