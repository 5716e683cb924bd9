import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphres.readers.cells import read_grids
from graphres.readers.delimited import _regular_rows

CELLS = st.text('a é",;\n\r#\\', max_size=4)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4), st.sampled_from(["\n", "\r\n"]), st.booleans())
def test_the_quick_parser_reads_as_the_csv_module_does_or_declines(rows, ending, quoted):
    text = io.StringIO(newline="")
    if quoted:
        csv.writer(text, lineterminator=ending, quoting=csv.QUOTE_ALL).writerows(rows)
    else:
        text.write(ending.join(map(",".join, rows)))
    found = _regular_rows(text.getvalue(), ",")
    assert found is not None or not quoted
    if found is not None:
        expected = csv.reader(io.StringIO(text.getvalue(), newline=""), strict=True)
        assert [[cell or "" for cell in row] for row in found.rows()] == list(expected)


@pytest.mark.parametrize("gap", ["", "\n"])
def test_cells_and_the_name_are_trimmed_and_composed(tmp_path, gap):
    path = tmp_path / "Zoe\u0308 .csv"
    path.write_text(f"a,b,c,d\n{gap}x\t,Zoe\u0308,'=1,\n", encoding="utf-8")
    (grid,) = read_grids(path)
    assert (grid.name, grid.cells.rows()) == ("Zoë", [("x", "Zoë", "=1", None, f"{path}, row {2 + len(gap)}")])
