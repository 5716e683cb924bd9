from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from graphres import InputError
from graphres.store.browser import saved_query
from tests.chromium import chromium, guarded_page


@pytest.fixture
def family(project, seed):
    project.load(seed / "family" / "interviews.csv", "family")
    project.resolve()
    return project


def test_a_user_signs_in_to_browser_and_sees_a_styled_family(cli, family, graph, tmp_path):
    link = cli("browse", "--entity", "Margaret Hale", "--no-open").stdout.strip()
    password = Path(family.status().password_file).read_text().strip()
    assert password not in link
    assert "Margaret" not in link
    with chromium() as browser, guarded_page(browser, lambda url: urlsplit(url).hostname == "127.0.0.1") as page:
        page.goto(link)
        page.get_by_test_id("password").fill(password)
        page.get_by_test_id("connect").click()
        page.get_by_text("relationship.MOTHER").first.wait_for()
        page.get_by_test_id("editor-Run").first.click()
        nodes, edges = page.locator("svg g.node"), page.locator("svg g.relationship")
        expect(nodes.filter(has_text="Margaret")).to_have_count(1, timeout=90_000)
        expect(nodes.filter(has_text="Dennis").locator("circle.b-outline")).to_have_attribute("fill", "rgb(31,95,139)")
        expect(edges.filter(has_text="MOTHER").first).to_be_attached()
        page.screenshot(path=tmp_path / "browser.png")
        # Browser has added no relation to those that the query returned.
        rows = graph.ask(parse_qs(urlsplit(link).query)["arg"][0], {})[1]
        expect(page.get_by_text('"autoComplete": false')).to_be_attached()
        expect(edges).to_have_count(sum(len(row["parents"]) + len(row["spouses"]) for row in rows))


def test_the_saved_queries_run_as_they_stand_and_for_one_entity(family, graph):
    def rows(view, entity=None):
        link = family.browser_link(view, entity)
        text = parse_qs(urlsplit(link).query)["arg"][0]
        assert entity or text == saved_query(view)
        # Browser decodes a link twice, and splits a script at semicolons.
        assert not set(text) & set("#&%;")
        return graph.ask(text, {})[1]

    assert len(rows("person")) == 4
    mentions = {(row["mention"]["report"], row["mention"]["id"]) for row in rows("person", "dennis")}
    assert mentions == {("margaret", "3"), ("katherine", "7"), ("thomas", "4")}

    assert len(rows("family")) > 10
    people = {row["person"]["name"]: row for row in rows("family", "Margaret Hale")}
    parents = {tie.type: tie.end_node["name"] for tie in people["Katherine Osei"]["parents"]}
    assert parents == {"MOTHER": "Margaret Hale", "FATHER": "Robert Whitlock"}
    assert sum(len(people[name]["spouses"]) for name in ("Katherine Osei", "Daniel Osei")) == 1

    with graph._session() as session:
        session.run("MATCH ()-[same:SAME]->() SET same.score = 1").consume()
        assert rows("doubtful") == rows("conflicts") == []
        session.run(
            "MATCH (entity:Entity {name: 'Daniel Osei'})<-[:REFERS_TO]-()-[same:SAME]->() "
            "SET same.score = 0.6, entity.conflicts = 'living'"
        ).consume()
    assert [row["score"] for row in rows("doubtful")] == [0.6]
    assert [(row["name"], row["conflicts"]) for row in rows("conflicts")] == [("Daniel Osei", "living")] * 2
    assert rows("doubtful", "Margaret Hale") == rows("conflicts", "Margaret Hale") == []

    with pytest.raises(InputError, match=r"fits several entities(.|\n)*Robert Whitlock(.|\n)*Robert Whitlock"):
        family.browser_link("person", "Robert Whitlock")
    with pytest.raises(InputError, match="No entity has the id or the name"):
        family.browser_link("person", "' RETURN 1 //")
    with pytest.raises(InputError, match="not a known view"):
        family.browser_link("../project/clear")


def test_things_open_on_an_entity_since_they_have_no_family(project, seed):
    project.load(sorted((seed / "catalogue").glob("[ar]*.csv")), "catalogue")
    project.resolve()
    assert parse_qs(urlsplit(project.browser_link()).query)["arg"] == [saved_query("person")]
