import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.needs import lacking

expect.set_options(timeout=20_000)

# The shell draws no window of its own, and so takes under half the time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="package")
def browser():
    chromium = next(filter(None, map(shutil.which, BROWSERS)), None)
    if chromium is None:
        lacking("Browser tests need Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def open_page(browser, server):
    """Opens a path in a fresh browser profile. Any script error, policy violation or 500 fails the test."""
    contexts, errors = [], []

    def opened(path, **options):
        options = {"base_url": server.url, "viewport": {"width": 1366, "height": 900}, "locale": "en-GB"} | options
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        page.on("response", lambda reply: reply.status == 500 and errors.append(reply.url))
        page.goto(path)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not errors
