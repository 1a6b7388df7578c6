"""Starts `weirhouse app`, and works it in Chromium as a user would."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
LAPTOP = {"width": 1366, "height": 768}


def launch(playwright):
    """The browser that WEIRHOUSE_BROWSER names, else the PATH's or Playwright's, else None."""
    named = [os.environ.get("WEIRHOUSE_BROWSER"), *BROWSERS, playwright.chromium.executable_path]
    path = next(filter(None, map(shutil.which, filter(None, named))), None)
    return path and playwright.chromium.launch(
        executable_path=path, args=[*OFFLINE, "--disable-gpu"]
    )


@contextmanager
def serving(database, python=sys.executable):
    """Gives the app's process, with its link as `link`."""
    words = [python, "-m", "weirhouse", "app", "--db", database, "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, cwd=database.parent) as process:
        try:
            process.link = process.stdout.readline().strip()
            yield process
        finally:
            process.terminate()


class Visit:
    """One tab. `faults` gathers console errors, and any request that leaves the app."""

    def __init__(self, browser, link):
        self.page = page = browser.new_page(viewport=LAPTOP, reduced_motion="reduce")
        self.faults, self.clicks, self.commands = [], 0, []
        page.set_default_timeout(40_000)
        page.on("console", lambda said: said.type == "error" and self.faults.append(said.text))
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("dialog", lambda dialog: self.faults.append(dialog.message) or dialog.dismiss())
        home = (link, "data:", "blob:")
        page.on("request", lambda sent: sent.url.startswith(home) or self.faults.append(sent.url))
        page.goto(link)
        self.screen = page.locator(".tab-pane.active")
        self.screen.locator("main h1, main .refusal").first.wait_for()
        self.shown_at = time.perf_counter()
        self.settle()

    def settle(self):
        self.page.locator("body:not([data-busy])").wait_for()
        text = self.text
        assert "a fault of its own" not in text and "The query failed" not in text, text
        for shown in self.screen.locator(".done pre").all_text_contents():
            self.commands += [line for line in shown.splitlines() if line not in self.commands]

    @property
    def text(self):
        return self.screen.inner_text()

    def open(self, title):
        self.clicks += 1
        self.page.get_by_role("tab", name=title).click()
        self.settle()

    def press(self, name, wait=True):
        self.clicks += 1
        self.screen.get_by_role("button", name=name).first.click()
        if wait:
            self.settle()

    def unfold(self, title):
        self.clicks += 1
        summary = self.screen.locator("summary", has_text=title)
        if not summary.evaluate("summary => summary.parentElement.open"):
            summary.click()

    def field(self, label):
        named = self.page.locator(f"> span:text-is('{label}'), > span > span:text-is('{label}')")
        return self.screen.locator("label:visible", has=named).locator("input, select, textarea")

    def type(self, label, text):
        self.clicks += 1
        field = self.field(label).last
        field.fill(str(text))
        field.blur()
        self.settle()

    def choose(self, label, option):
        self.clicks += 2
        self.field(label).last.select_option(label=option)
        self.settle()

    def upload(self, file):
        self.clicks += 1
        self.screen.locator("input[type=file]").set_input_files(file)
        self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return started.value
