"""The mistakes of Rahmani et al. 2016, and their like. A letter after a colon says who someone really is."""

import polars as pl
import pytest

from tests.problems import groups_of

CASES = {
    "a father and a son with one name": """
        marriage 1820-05-01 | groom Jan Visser 25:a | bride Anna Smit 23:b
        birth 1822-03-04 | child Jan Visser:c | father Jan Visser:a | mother Anna Smit:b
        marriage 1847-06-02 | groom Jan Visser 25:c | bride Maria Bakker 22:d
            | father_of_groom Jan Visser:a | mother_of_groom Anna Smit:b
        birth 1849-01-10 | child Pieter Visser:e | father Jan Visser:c | mother Maria Bakker:d
        death 1860-02-11 | deceased Jan Visser 65:a | spouse Anna Smit:b
        death 1890-07-01 | deceased Jan Visser 68:c | father Jan Visser:a | mother Anna Smit:b | spouse Maria Bakker:d
    """,
    "twins": """
        birth 1830-04-02 | child Johanna Mulder:a | father Dirk Mulder:b | mother Elsje Kok:c
        birth 1830-04-02 | child Johannes Mulder:d | father Dirk Mulder:b | mother Elsje Kok:c
        birth 1833-09-12 | child Maria Mulder:e | father Dirk Mulder:b | mother Elsje Kok:c
        birth 1833-09-12 | child Martha Mulder:f | father Dirk Mulder:b | mother Elsje Kok:c
        death 1836-01-20 | deceased Martha Mulder 2:f | father Dirk Mulder:b | mother Elsje Kok:c
        marriage 1854-05-05 | bride Maria Mulder 20:e | groom Kees Bos 24:g
            | father_of_bride Dirk Mulder:b | mother_of_bride Elsje Kok:c
        death 1855-02-01 | deceased Johanna Mulder 24:a | father Dirk Mulder:b | mother Elsje Kok:c
    """,
    "a dead child's name given to the next": """
        birth 1830-04-02 | child Willem Dekker:a | father Gerrit Dekker:b | mother Neeltje Vos:c
        death 1831-01-15 | deceased Willem Dekker:a | father Gerrit Dekker:b | mother Neeltje Vos:c
        birth 1832-02-20 | child Willem Dekker:d | father Gerrit Dekker:b | mother Neeltje Vos:c
        marriage 1857-05-05 | groom Willem Dekker:d | bride Sara Prins:e
            | father_of_groom Gerrit Dekker:b | mother_of_groom Neeltje Vos:c
    """,
    "cousins named after one grandfather": """
        birth 1830-04-02 | child Hendrik Brouwer:a | father Jacob Brouwer:b | mother Geertje Maas:c
        birth 1830-09-20 | child Hendrik Brouwer:d | father Teunis Brouwer:e | mother Lena Kuiper:f
        marriage 1855-05-05 | groom Hendrik Brouwer 24:d | bride Sara Prins 22:g
            | father_of_groom Teunis Brouwer:e | mother_of_groom Lena Kuiper:f
        marriage 1855-11-01 | groom Hendrik Brouwer 25:a | bride Cornelia Post 23:h
            | father_of_groom Jacob Brouwer:b | mother_of_groom Geertje Maas:c
        birth 1857-01-01 | child Teunis Brouwer:i | father Hendrik Brouwer:d | mother Sara Prins:g
        birth 1857-03-01 | child Jacob Brouwer:j | father Hendrik Brouwer:a | mother Cornelia Post:h
    """,
    "a widower who remarries": """
        marriage 1840-05-01 | groom Arie Hoek 26:a | bride Trijntje Blom 24:b
            | father_of_groom Klaas Hoek:c | mother_of_groom Aagje Veen:d
        birth 1842-02-02 | child Klaas Hoek:e | father Arie Hoek:a | mother Trijntje Blom:b
        death 1844-03-03 | deceased Trijntje Blom 28:b | spouse Arie Hoek:a
        marriage 1845-06-01 | groom Arie Hoek 31:a | bride Trijntje Zwart 25:f
            | father_of_groom Klaas Hoek:c | mother_of_groom Aagje Veen:d
        birth 1847-08-08 | child Aagje Hoek:g | father Arie Hoek:a | mother Trijntje Zwart:f
    """,
}
WOMEN = (
    "Anna",
    "Maria",
    "Martha",
    "Johanna",
    "Elsje",
    "Neeltje",
    "Sara",
    "Geertje",
    "Lena",
    "Cornelia",
    "Trijntje",
    "Aagje",
)


def register(text):
    rows = []
    for number, line in enumerate(text.replace("\n            |", " |").strip().splitlines()):
        head, *people = line.split("|")
        for id_, person in enumerate(people):
            words, entity = person.strip().split(":")
            role, first, last, *age = words.split()
            sex = "F" if first in WOMEN else "M"
            facts = (role.replace("_", " "), first, last, sex, "".join(age), entity)
            rows.append((f"c{number}", str(id_), *head.split(), "Leiden", *facts))
    columns = "report id event date place relation first_name last_name sex age entity".split()
    return pl.DataFrame(rows, columns, orient="row")


@pytest.mark.parametrize("case", CASES)
def test_certificates(project, tmp_path, case):
    table = register(CASES[case])
    table.drop("entity").write_csv(tmp_path / "register.csv")
    project.load(tmp_path / "register.csv", "certificates")
    project.resolve()
    assert groups_of(project.entities()) == groups_of(table)


@pytest.mark.parametrize("whole_scope", [200, 0])
def test_trees_with_only_given_names_resolve_by_their_chains_of_relatives(project, write, whole_scope):
    men = ["John", "William", "John", "Thomas", "John", "William", "Henry", "John"]
    women = ["Mary", "Ann", "Jane", "Mary", "Alice", "Mary", "Ann", "Joan"]
    people, links = ["report,id,first_name,sex"], ["report,id,relation,other"]
    for report, generations in (("a", range(7)), ("b", range(1, 8))):
        for n in generations:
            people += [f"{report},m{n},{men[n]},M", f"{report},w{n},{women[n]},F"]
            links.append(f"{report},m{n},wife,w{n}")
            if n - 1 in generations:
                links += [f"{report},m{n},father,m{n - 1}", f"{report},m{n},mother,w{n - 1}"]
    profile = write("tree.toml", f'extends = "tree"\n[blocking]\nwhole_scope = {whole_scope}')
    project.load([write("people.csv", "\n".join(people)), write("links.csv", "\n".join(links))], profile)
    project.resolve()
    assert groups_of(project.entities()) == {f"a/{who}{n} b/{who}{n}" for who in "mw" for n in range(1, 7)}


def test_an_equal_uid_outweighs_a_changed_name(project, write):
    rows = """report,id,name,sex,uid
        a,1,Bessie Hale,F,9F3C
        a,2,Tom Cole,M,11AA
        b,1,Mrs Lindqvist,F,9F3C
        b,2,Ruth Moss,F,22BB"""
    project.load(write("trees.csv", rows), "tree")
    project.resolve()
    assert groups_of(project.entities()) == {"a/1 b/1"}


def test_blocking_again_finds_a_relative_whose_name_shares_no_key(project, write):
    rows = """report,id,event,date,relation,first_name,last_name,sex
        a,1,birth,1830-01-01,child,Pieter,Visser,M
        a,2,birth,1830-01-01,father,Hendrik,Visser,M
        a,3,birth,1830-01-01,mother,Cornelia,Smit,F
        b,1,death,1831-01-01,deceased,Pieter,Visser,M
        b,2,death,1831-01-01,father,Hendrik,Visser,M
        b,3,death,1831-01-01,mother,Cornetia,Smit,F"""
    blocking = 'extends = "certificates"\n[blocking]\nwhole_scope = 0\nkeys = [["forenames", "surname"]]\nagain = '
    for again, merged in ((0, 2), (1, 3)):
        project.load(write("register.csv", rows), write("own.toml", f"{blocking}{again}"))
        assert project.resolve().merged == merged


@pytest.mark.parametrize(("profile", "files"), [("certificates", "mentions.csv"), ("tree", "*.ged")])
def test_the_examples_resolve_exactly(project, seed, profile, files):
    project.load((seed / profile).glob(files), profile)
    project.resolve()
    assert groups_of(project.entities()) == groups_of(pl.read_csv(seed / profile / "truth.csv", infer_schema=False))


@pytest.mark.parametrize(("profile", "files"), [("certificates", "mentions.csv"), ("tree", "*.ged")])
def test_the_examples_have_no_false_match_and_export_as_gedcom(project, seed, tmp_path, profile, files):
    from ged4py import GedcomReader

    project.load((seed / profile).glob(files), profile)
    found = project.resolve()
    truth = pl.read_csv(seed / profile / "truth.csv", infer_schema=False)
    assert project.entities().join(truth, on=["report", "id"]).n_unique(["entity", "entity_right"]) == found.entities
    project.write_gedcom(tmp_path / "merged.ged")
    with GedcomReader(str(tmp_path / "merged.ged")) as reader:
        people = list(reader.records0("INDI"))
        assert len(people) == found.entities
        assert sum(len(person.sub_tags("SOUR")) for person in people) == found.mentions
        assert any(person.father and person.mother for person in people)
