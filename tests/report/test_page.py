"""The report as a reader meets it, in Chromium."""

import html
import subprocess
from contextlib import contextmanager
from itertools import combinations

import numpy as np
import polars as pl
import pytest
from playwright.sync_api import expect
from typer.testing import CliRunner

from graphres import InputError
from graphres.cli import application
from graphres.methods import METHODS
from graphres.pipeline.views import report as reporting
from graphres.problem import Scores
from tests.chromium import chromium, guarded_page

HOSTILE = "</script><img src=x onerror=alert(1)><!-- {{ 7*7 }} &amp;"
ODD_REPORT = "-a 'b' \"c\" $(touch made) `touch made`; <i>"
ODD_ID = "x\u202ey'\\!1"


class ByColumn:
    """Mentions with one `tag` get the lower of their `score`s."""

    COMPARISONS = ()

    def score(self, problem, model):
        tag, score = problem.mentions["tag"].to_numpy(), problem.mentions["score"].cast(pl.Float32).to_numpy()
        left, right = problem.pairs.left, problem.pairs.right
        return Scores(np.where(tag[left] == tag[right], np.minimum(score[left], score[right]), 0).astype(np.float32))


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@contextmanager
def opened(browser, path):
    faults = []
    with guarded_page(browser, lambda url: url == path.as_uri()) as page:
        page.on("pageerror", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(path.as_uri())
        yield page
    assert faults == []


def people(figure):
    """Each symbol's words, centre, shape and colour, in the drawing's own units."""
    return figure.locator(".person").evaluate_all(
        """nodes => nodes.map(node => ({
            words: node.querySelector("title").textContent, entity: node.dataset.entity,
            x: node.transform.baseVal[0].matrix.e, y: node.transform.baseVal[0].matrix.f,
            shape: node.querySelector(".shape").tagName, colour: node.querySelector(".shape").getAttribute("fill"),
        }))"""
    )


def named(drawn, start):
    (person,) = [person for person in drawn if person["words"].startswith(start)]
    return person


def assert_no_overlap(drawn):
    assert all(a["y"] != b["y"] or abs(a["x"] - b["x"]) > 81 for a, b in combinations(drawn, 2))


def test_the_family_is_drawn_by_generation_beside_its_sources(project, seed, browser, shared_connection, tmp_path):
    project.load(seed / "family" / "interviews.csv", "family")
    with pytest.raises(InputError, match="graphres resolve"):
        project.write_report(tmp_path / "report.html")
    found = project.resolve()
    line = ["report", "--out", str(tmp_path / "report.html"), "--project", str(shared_connection.folder)]
    assert CliRunner().invoke(application, line).exit_code == 0
    with opened(browser, tmp_path / "report.html") as page:
        assert page.locator(".figures b").all_text_contents()[:3] == ["4", "46", str(found.entities)]
        assert sum(int(text) for text in page.locator(".numbers td").all_text_contents()) == found.candidates
        merged, sources = page.locator("figure.merged"), page.locator("figure.source")
        drawn = people(merged)
        assert len(drawn) == found.entities
        assert sorted(len(people(source)) for source in sources.all()) == [8, 11, 13, 14]
        assert sources.first.bounding_box()["x"] > merged.bounding_box()["x"] + merged.bounding_box()["width"]
        assert_no_overlap(drawn)

        names = ("Eleanor Brennan", "Margaret Hale", "Dennis Hale", "Katherine Osei", "Daniel Osei", "Samuel Osei")
        eleanor, margaret, dennis, katherine, daniel, samuel = (named(drawn, name) for name in names)
        assert eleanor["y"] < margaret["y"] == dennis["y"] < katherine["y"] == daniel["y"] < samuel["y"]
        assert abs(margaret["x"] - dennis["x"]) == pytest.approx(abs(katherine["x"] - daniel["x"])) == pytest.approx(82)
        assert "child of Margaret Hale and Robert Whitlock" in katherine["words"]
        assert (margaret["shape"], dennis["shape"]) == ("circle", "path")
        assert named(people(sources), "Peggy Hale")["colour"] == margaret["colour"] != dennis["colour"]

        sources.locator(".person", has_text="Peggy Hale, woman").hover()
        expect(page.locator(".lit")).to_have_count(5)
        expect(merged.locator(".lit")).to_contain_text("Margaret Hale")

        page.get_by_label("Search by name").fill("péggy")
        page.keyboard.press("Enter")
        expect(page.locator("#chosen h3")).to_have_text("Margaret Hale")
        expect(page.locator("#chosen .mentions tbody tr")).to_have_count(4)
        page.keyboard.press("Escape")
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(page.locator("#chosen h3")).not_to_have_text("Margaret Hale")

        page.set_viewport_size({"width": 360, "height": 700})
        expect(page.locator("#trees")).not_to_have_class("beside")
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_doubts_are_listed_and_hostile_text_stays_text(project, browser, shared_connection, tmp_path, monkeypatch):
    rows = [
        (ODD_REPORT, ODD_ID, "self", HOSTILE, "yes", "a", "0.625"),
        (ODD_REPORT, "2", "mother", "Ann Lee", "yes", "b", "1"),
        (ODD_REPORT, "3", "father", "Bo Lee", "yes", "c", "0.375"),
        ("plain", "1", "self", "Cy Lee", "yes", "a", "1"),
        ("plain", "2", "mother", "Ann Lee", "no", "b", "1"),
        ("plain", "3", "father", "Bob Lee", "yes", "c", "1"),
    ]
    table = pl.DataFrame(rows, ["report", "id", "relation", "name", "living", "tag", "score"], orient="row")
    METHODS.add("by-column", ByColumn())
    project.load(table, "family")
    project.resolve(method="by-column")
    summary = project.write_report(tmp_path / "report.html")
    assert (summary.doubtful.total, summary.near_misses.total, summary.conflicts.total) == (1, 1, 1)
    assert "default-src 'none'" in html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))

    with opened(browser, tmp_path / "report.html") as page:
        doubt = page.locator("#doubtful .item")
        expect(doubt.locator("summary")).to_contain_text(f"0.625 {HOSTILE}")
        expect(doubt.locator("tr", has_text="parents")).to_contain_text("Ann Lee; Bob Lee")
        # A real shell tells what a pasted command would be given.
        script = 'graphres() { printf "%s\\0" "$@"; }; ' + doubt.locator("code").nth(2).text_content()
        done = subprocess.run(["bash", "-c", script], cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
        words = done.stdout.split("\0")[:-1]
        assert words == [
            "decide",
            "different",
            "--project",
            str(shared_connection.folder),
            "--",
            *rows[0][:2],
            "plain",
            "1",
        ]
        assert not (tmp_path / "made").exists()

        expect(page.locator("#misses summary")).to_contain_text("0.375 Bo Lee")
        page.locator("#conflicts summary").click()
        expect(page.locator("#conflicts .mentions .differs")).to_have_text(["yes", "no"])
        expect(page.locator(".merged .person:has(.conflict)")).to_contain_text("Ann Lee")
        expect(page.locator(".person:has(.doubt)")).to_have_count(3)
        # The two fathers were not merged, and the drawing shows that the child has both.
        expect(page.locator(".merged .rival")).to_have_count(1)
        doubt.get_by_role("link").click()
        expect(page.locator("#chosen .mentions")).to_contain_text(HOSTILE)
        assert page.locator("img, i").count() == 0
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        expect(page.locator("#misses table")).to_be_visible()

    # Without its cache the report scores again, and still shows the links that the project holds.
    project._cache.keep_only()
    with monkeypatch.context() as patch:
        patch.setattr(ByColumn, "score", lambda self, problem, model: Scores(np.zeros(len(problem.pairs), np.float32)))
        again = project.write_report(tmp_path / "report.html")
    assert (again.doubtful.total, again.entities.total, again.near_misses.total) == (1, 4, 0)

    assert CliRunner().invoke(application, words).exit_code == 0
    project.resolve(method="by-column")
    summary = project.write_report(tmp_path / "report.html")
    assert (summary.doubtful.total, summary.near_misses.total, summary.entities.total) == (0, 1, 5)


def test_a_large_tree_is_cut_to_size_and_can_be_centred(project, browser, tmp_path, monkeypatch):
    """A line of 200 couples, each with a son who goes on and a daughter. One man also has three wives."""
    mentions = [
        (f"{role}{n}", f"{role}{n} Lee", sex) for n in range(200) for role, sex in zip("mwd", "MFF", strict=True)
    ]
    mentions += [("second", "Second Wife", "F"), ("third", "Third Wife", "F")]
    ties = [("m150", "wife", "second"), ("m150", "wife", "third")]
    for n in range(1, 200):
        ties += [
            (f"{child}{n}", *parent) for child in "md" for parent in (("father", f"m{n - 1}"), ("mother", f"w{n - 1}"))
        ]
    tables = (mentions, ["id", "name", "sex"]), (ties, ["id", "relation", "other"])
    project.load([pl.DataFrame(*table, orient="row").with_columns(report=pl.lit("t")) for table in tables], "tree")
    project.resolve()
    monkeypatch.setattr(reporting, "BUDGET", 20_000)
    summary = project.write_report(tmp_path / "part.html")
    assert 30 <= summary.mentions.shown < summary.mentions.total / 3
    with opened(browser, tmp_path / "part.html") as page:
        expect(page.locator("#summary .notice")).to_contain_text(f"{summary.entities.shown} of the entities")
        size = len(page.locator("#data").text_content())
        assert 10_000 < size < 25_000

    project.write_report(tmp_path / "centred.html", around="m150 Lee")
    with opened(browser, tmp_path / "centred.html") as page:
        drawn = people(page.locator("figure.merged"))
        assert_no_overlap(drawn)
        heights = [named(drawn, f"m{n} ")["y"] for n in range(148, 153)]
        assert heights == sorted(set(heights))
        assert {named(drawn, name)["y"] for name in ("w150", "Second", "Third", "d150")} == {heights[2]}
        page.locator(".merged .person:has(.more)", has_text="m152 Lee, man").click()
        page.get_by_role("link", name="Centre the pedigree here").click()
        expect(page.locator("figure.merged")).to_contain_text("m154")


@pytest.mark.parametrize(
    ("profile", "files", "words", "fact"),
    [("catalogue", "[ar]*.csv", "cinders", "Noor Haldane"), ("authors", "mentions.csv", "halvorsen", "Tidal mixing")],
)
def test_things_and_authors_get_tables_and_no_pedigree(project, seed, browser, tmp_path, profile, files, words, fact):
    project.load(sorted((seed / profile).glob(files)), profile)
    project.resolve()
    project.write_report(tmp_path / "report.html")
    with opened(browser, tmp_path / "report.html") as page:
        expect(page.locator("#chosen table")).to_be_visible()
        page.get_by_label("Search by name").fill(words + " " + ("archive" if profile == "catalogue" else "citation-01"))
        page.locator("#found a").first.click()
        expect(page.locator("#chosen table")).to_contain_text(fact)
        assert page.locator("figure").count() == 0
        assert page.get_by_role("heading", name="Conflicts").is_visible() == (profile == "authors")
