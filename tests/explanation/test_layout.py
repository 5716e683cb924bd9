from rich.cells import cell_len

from graphres.explanation.layout import paragraph, table


def test_users_text_cannot_steer_the_terminal():
    assert paragraph("\x1b[31mAnn\r\n[b]Hale\u202e\x9b", 80) == [r"\x1b[31mAnn [b]Hale\u202e\x9b"]


def test_a_table_fits_its_width_and_loses_nothing():
    rows = [("山田 太郎", "a word " * 20, "x" * 70), ("Ann", "", "1")]
    lines = table(rows, 50)
    assert max(map(cell_len, lines)) <= 50
    assert sorted("".join(lines).replace(" ", "")) == sorted("".join(map("".join, rows)).replace(" ", ""))
    assert cell_len(lines[0][: lines[0].index("x")]) == lines[-1].index("1")
