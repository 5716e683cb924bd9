import os
import shutil
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def test_a_user_signs_in_to_browser_and_sees_the_family(cli, project, seed, tmp_path):
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    assert chromium, "This test needs Chromium on the PATH, or its path in CHROMIUM."
    project.load(seed / "family" / "interviews.csv", "family")
    project.resolve()
    link = cli("browse", "--no-open").stdout.strip()
    elsewhere = []

    def only_loopback(route):
        if urlsplit(route.request.url).hostname == "127.0.0.1":
            route.continue_()
        else:
            elsewhere.append(route.request.url)
            route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page = browser.new_page(viewport={"width": 1400, "height": 900})
        page.set_default_timeout(90_000)
        page.route("**/*", only_loopback)
        page.goto(link)
        page.get_by_test_id("password").fill(Path(project.status().password_file).read_text().strip())
        page.get_by_test_id("connect").click()
        page.get_by_text("You are connected").first.wait_for()
        page.get_by_test_id("editor-Run").first.click()
        nodes = page.locator("svg g.node")
        expect(nodes.filter(has_text="Margaret")).to_have_count(1, timeout=90_000)
        expect(nodes.filter(has_text="Dennis")).to_have_count(1)
        expect(page.locator("svg g.relationship").filter(has_text="MOTHER").first).to_be_attached()
        page.screenshot(path=tmp_path / "browser.png")
        browser.close()
    assert elsewhere == []
