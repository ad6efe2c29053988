"""All the sheets of a two-stage reducer, beside its standard note."""

from functools import partial

from app.projects.reducer.design import design
from app.reports.render import Kind, render
from benchmarks.timing import report, seconds

DUTY = {"T_out": 850, "n_out": 72, "load": "light", "stages": "2"}
FILES: dict[Kind, str] = {"drawings.zip": "as DXF", "drawings.pdf": "as PDF", "drawings.json": "for the preview"}


def main() -> None:
    content = design(DUTY, "uk").to_json()
    note = seconds(partial(render, content, "uk", "pdf"), 3)
    for kind, form in FILES.items():
        sheets = seconds(partial(render, content, "uk", kind), 3)
        report(f"A two-stage reducer's sheets {form}", sheets, "its standard note", note, "no longer", sheets <= note)


if __name__ == "__main__":
    main()
