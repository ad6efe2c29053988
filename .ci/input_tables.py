"""Write each calculator's input table into docs/methods/, between its markers. `--check` only compares."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from app.calculators import calculators
from app.engine import Auto, Choice, Flag, Inputs, Numbers, Rows
from app.engine.fields import Field, Numeric

DOCS = Path(__file__).resolve().parent.parent / "docs" / "methods"
MARKED = re.compile(r"<!-- inputs: (\S+) -->.*?<!-- /inputs -->", re.DOTALL)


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


def table(marked: re.Match[str]) -> str:
    head = [f"<!-- inputs: {marked[1]} -->", "", "| input | meaning | accepts | if left out |", "|---|---|---|---|"]
    return "\n".join([*head, *lines(calculators()[marked[1]].inputs), "", "<!-- /inputs -->"])


def main() -> int:
    pages = {path: path.read_text("utf-8") for path in sorted(DOCS.glob("*.md"))}
    documented = {slug for text in pages.values() for slug in MARKED.findall(text)}
    faults = [f"No page has <!-- inputs: {slug} -->" for slug in calculators() if slug not in documented]
    for path, text in pages.items():
        if (fresh := MARKED.sub(table, text)) != text:
            if "--check" in sys.argv:
                faults.append(f"{path.name} is out of date: run `make docs`")
            else:
                path.write_text(fresh, "utf-8")
    print("\n".join(faults) or f"{len(documented)} input tables, up to date")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
