"""Write each calculator's declarations to its page in docs/reference/. `--check` only compares."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from app.calculators import calculators
from app.engine import Auto, Calculator, Choice, Flag, Inputs, Numbers, Rows
from app.engine.fields import Field, Numeric

DOCS = Path(__file__).resolve().parent.parent / "docs" / "reference"


def accepted(field: Field[Any]) -> str:
    if isinstance(field, Numeric):
        low, high = f"{field.low:g}", f"{field.high:g}"
        span = f"{'over ' * field.low_open}{low} to {'under ' * field.high_open}{high}"
        return f"{span} {field.unit.render('en')}".strip() + ", whole" * field.whole
    if isinstance(field, Numbers):
        return f"{field.count[0]} to {field.count[1]} numbers, each {accepted(field.item)}"
    if isinstance(field, Rows):
        return f"{field.count[0]} to {field.count[1]} rows"
    if isinstance(field, Choice):
        return ", ".join(f"`{key}`" for key in field.choices)
    return "yes or no" if isinstance(field, Flag) else "text"


def if_missing(field: Field[Any]) -> str:
    if field.required or isinstance(field, Auto | Flag):
        return "required" if field.required else "automatic" if isinstance(field, Auto) else "no"
    if isinstance(field.default, int | float):
        return f"{field.default:g}"
    return f"`{field.default}`" if field.default else "optional"


def lines(inputs: type[Inputs], prefix: str = "") -> Iterator[str]:
    for name, field in inputs.fields.items():
        conditions = [f"`{other}` is {' or '.join(map(str, among))}" for other, among in field.when.items()]
        meaning = field.title.render("en") + (f" (if {' and '.join(conditions)})" if conditions else "")
        cells = (f"`{prefix}{name}`", meaning, accepted(field), if_missing(field))
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
        if isinstance(field, Rows):
            yield from lines(field.row, f"{prefix}{name}[].")


def page(calculator: Calculator) -> str:
    physics = calculator.physics
    sections = {
        "Inputs": ["| input | meaning | accepts | if left out |", "|---|---|---|---|", *lines(calculator.inputs)],
        "Not checked": [f"- {what.render('en')}" for what in calculator.unchecked],
        "Values that go in steps": [f"- `{name}`: {reason}" for name, reason in physics.steps.items()],
        "Where a trend reverses": [f"- `{each.path}`: {each.reason}" for each in physics.reversals],
    }
    head = f"# {calculator.title.render('en')}: `{calculator.slug}`\n\n<!-- Written by `make docs`. -->\n"
    return head + "".join(
        f"\n## {title}\n\n" + "\n".join(dict.fromkeys(body)) + "\n" for title, body in sections.items() if body
    )


def index() -> str:
    rows = [f"| [`{slug}`]({slug}.md) | {each.title.render('en')} |" for slug, each in calculators().items()]
    head = "# Each calculator's inputs and limits\n\n<!-- Written by `make docs`. -->\n"
    return "\n".join([head, "| name | calculates |", "|---|---|", *rows, ""])


def main() -> int:
    fresh = {DOCS / f"{slug}.md": page(calculator) for slug, calculator in calculators().items()}
    fresh[DOCS / "README.md"] = index()
    stale = [path for path, text in fresh.items() if not path.exists() or path.read_text("utf-8") != text]
    if stale and "--check" in sys.argv:
        print("\n".join(f"{path.name} is out of date: run `make docs`" for path in stale))
        return 1
    for path in stale:
        path.write_text(fresh[path], "utf-8")
    print(f"{len(fresh)} reference pages, up to date")
    return 0


if __name__ == "__main__":
    sys.exit(main())
