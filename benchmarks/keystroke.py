"""A keystroke as the user feels it: from the input event to the painted result, in Chromium."""

import shutil
import statistics
import tempfile
from typing import NamedTuple

from playwright.sync_api import Page, sync_playwright

from app.projects.reducer.design import design
from app.web.address import address
from app.web.project_form import project_typed
from benchmarks.timing import report
from tests.server import running_server

KEYSTROKES = 25
MOST_BYTES = 30_000
# A poor mobile link: 1.6 Mbit/s down, 750 kbit/s up, 150 ms there and back.
SLOW_LINK = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 93_750}

# The frame after the change is painted before the task that follows its animation callback.
PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
TYPE = f"""async ([name, text]) => {{
  const input = document.getElementsByName(name)[0];
  const shown = new Promise((done) => document.addEventListener("htmx:after:swap", done, {{ once: true }}));
  performance.clearResourceTimings();
  input.focus();
  input.value = text;
  const start = performance.now();
  input.dispatchEvent(new InputEvent("input", {{ bubbles: true }}));
  await shown;
  await {PAINTED};
  const took = performance.now() - start;
  return [took / 1000, Math.max(...performance.getEntriesByType("resource").map((each) => each.transferSize))];
}}"""
EMPTY = f"""async () => {{
  const start = performance.now();
  await (await fetch("/healthz", {{ cache: "no-store" }})).text();
  await {PAINTED};
  return (performance.now() - start) / 1000;
}}"""


class Form(NamedTuple):
    title: str
    address: str
    field: str
    value: float
    limit: float


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/bench.db") as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for form in (Form("gear stage", "/calc/gear-stage?lang=uk", "power", 28, 0.100), _drive()):
            page = browser.new_page(base_url=server.url, viewport={"width": 1366, "height": 900})
            page.goto(form.address)
            _measure(page, form, form.title, form.limit)
            network = page.context.new_cdp_session(page)
            network.send("Network.enable")
            network.send("Network.emulateNetworkConditions", SLOW_LINK)
            _measure(page, form, "the same on a slow link", None)
            page.close()


def _drive() -> Form:
    typed = project_typed(design({"T_out": 900, "n_out": 72, "stages": "2"}, "uk").to_json(), "uk")
    return Form("designed two-stage drive", address("/project", typed, "uk"), "T_out", 900, 0.150)


def _measure(page: Page, form: Form, what: str, limit: float | None) -> None:
    times, sizes, empty = [], [], []
    for turn in range(KEYSTROKES):
        took, size = page.evaluate(TYPE, [form.field, f"{form.value * (1 - (turn + 1) / 300):.2f}"])
        times.append(took)
        sizes.append(size)
        page.wait_for_timeout(100)
        empty.append(page.evaluate(EMPTY))
    took, size = statistics.median(times), statistics.median(sizes)
    target = f"{size / 1000:.1f} kB, of at most {MOST_BYTES // 1000}" + (
        f"; under {limit * 1000:g} ms" if limit else ""
    )
    met = size <= MOST_BYTES and (limit is None or took <= limit)
    report(what, took, "an empty reply", statistics.median(empty), target, met)


if __name__ == "__main__":
    main()
