"""The project page's form. The whole project travels in one hidden field, and one part is open in ordinary fields."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from app.calculators import find
from app.calculators.own.compiler import compiled
from app.calculators.own.program import METHOD
from app.calculators.own.templates import retold, template_text
from app.documents.parsing import mapping_at, parse_title_block, text_at
from app.documents.title_block import TitleBlock
from app.engine import Calculator, Inputs, Numbers, Problem, Refusal, Rows
from app.engine.inputs import Plain
from app.engine.reader import is_arithmetic, split_outside_brackets
from app.exchange.json_file import load_json
from app.locale.numbers import editable_number
from app.projects import editing
from app.projects.evaluation import Outcome, evaluate
from app.projects.links import keep_inputs
from app.projects.project import MAX_PARAGRAPH_LENGTH, PROSE, Part, Project
from app.web.address import Typed, address
from app.web.case_form import BLOCK, changed_block
from app.web.editor.method import WAS, Editor
from app.web.forms import Nested, edit_rows, nest, shown_only, to_typed

# A linked field `T` is the fields `T@from` and `T@factor`. In a list of numbers a link reads `=part.value*factor`.
FROM, FACTOR = "@from", "@factor"
# What the list of new parts offers beside calculators.
NEW_PROSE, NEW_TEMPLATE = "_prose", "_template."
_LISTED_LINK = re.compile(r"=([^*]+)(?:\*(.+))?")


def project_typed(content: Mapping[str, Any], lang: str, part: int = 0) -> Typed:
    """A project's JSON as its form, with the part at this index open."""
    body = {name: value for name, value in content.items() if name not in ("title", "text", "title_block")}
    return {
        "_project": json.dumps(body, ensure_ascii=False, separators=(",", ":")),
        "_open": str(part),
        "_title": content.get("title", ""),
        "_text": content.get("text", ""),
    } | to_typed(TitleBlock, content.get("title_block", {}), lang, BLOCK)


class ProjectForm:
    """`_part` says whose fields were posted, and `_open` which part to show next; `problems` are the form's own."""

    def __init__(self, typed: Typed, lang: str) -> None:
        self.lang = lang
        self.extras = {name: text for name, text in typed.items() if name.startswith(("_", BLOCK))}
        body = load_json(typed.get("_project", '{"parts": []}').encode(errors="replace"))
        self.project = Project.parse(mapping_at("project", body))
        self.problems: list[Problem] = []
        self.inputs: Nested = {}
        self.editor: Editor | None = None
        self.index = posted = self._index(typed.get("_part"))
        action, _colon, argument = self.extras.pop("_do", "").partition(":")
        for step in (self._read_heading, self._read_part, self._read_name):
            self._attempt(step, typed)
        # The open part stays open while leaving it would lose what was typed.
        if not self.problems or posted is None:
            self._attempt(self._rearrange, action, argument)
        if self.part is not None and (self.index != posted or (action == "drop" and not self.problems)):
            self._fill(self.part)
        still_picking = typed.get("_picking", "") if not action and self.index == posted else ""
        self.picking = argument if action == "link" else still_picking
        self.evaluation = evaluate(self.project)

    @property
    def part(self) -> Part | None:
        return None if self.index is None else self.project.parts[self.index]

    @property
    def outcome(self) -> Outcome | None:
        return self.evaluation.outcomes[self.part.name] if self.part else None

    @property
    def typed(self) -> Typed:
        editing_of = {name: self.extras.get(name, "") for name in ("_id", "_base")}
        return project_typed(self.project.to_json(), self.lang, self.index or 0) | editing_of

    def address(self, lang: str) -> str:
        return address("/project", self.typed, lang)

    def _index(self, text: str | None) -> int | None:
        return next((index for index in range(len(self.project.parts)) if str(index) == text), None)

    def _attempt(self, step: Callable[..., None], *arguments: object) -> None:
        try:
            step(*arguments)
        except Refusal as refusal:
            self.problems += refusal.problems

    def _read_heading(self, typed: Typed) -> None:
        self.project = replace(
            self.project,
            title=text_at("_title", typed.get("_title")),
            text=text_at("_text", typed.get("_text"), MAX_PARAGRAPH_LENGTH),
            title_block=parse_title_block(changed_block(typed), self.lang),
        )

    def _read_part(self, typed: Typed) -> None:
        if self.index is None or self.part is None:
            return
        calculator = self.part.calculator
        cells = {name: text for name, text in typed.items() if name not in self.extras and name != "_do"}
        action, _colon, path = typed.get("_do", "").partition(":")
        if action == "unlink":
            cells.pop(path + FROM, None)
        if calculator.source:
            self.editor = Editor(cells.pop(METHOD, calculator.source), cells, typed.get(WAS, ""))
            calculator, cells = self.editor.calculator, self.editor.cells
        declared = calculator.inputs
        self.inputs = nest(declared, _with_picked_items(declared, cells))
        edit_rows(declared, self.inputs, typed, self.lang)
        self.extras.pop(f"_paste.{path}", None)
        if self.editor and self.editor.refusal:
            raise self.editor.refusal
        part = replace(
            self.part,
            calculator=calculator,
            inputs=keep_inputs(declared, _joined(declared, shown_only(declared, _linked(self.inputs))), self.lang),
            title=text_at("_part_title", typed.get("_part_title")),
            text=text_at("_part_text", typed.get("_part_text"), MAX_PARAGRAPH_LENGTH),
            chapter=text_at("_part_chapter", typed.get("_part_chapter", self.part.chapter)),
        )
        self.project = editing.replaced(self.project, self.index, part)

    def _read_name(self, typed: Typed) -> None:
        if self.index is not None and "_part_name" in typed:
            before = self._words()
            try:
                self.project = editing.renamed(self.project, self.index, typed["_part_name"])
            except Refusal as refusal:
                raise Refusal.of("_part_name", refusal.problems[0].message) from None
            self.extras |= {name: text for name, text in self._words().items() if text != before[name]}

    def _words(self) -> Typed:
        """The fields that may hold live values."""
        assert self.part is not None
        of_part = {"_part_title": self.part.title, "_part_text": self.part.text, "_part_chapter": self.part.chapter}
        return of_part | {"_title": self.project.title, "_text": self.project.text}

    def _rearrange(self, action: str, argument: str) -> None:
        if action == "append":
            self.project = editing.appended(self.project, _new_calculator(self.extras.get("_new", ""), self.lang))
            self.index = len(self.project.parts) - 1
        elif action in ("up", "down") and self.index is not None:
            target = min(max(self.index + (1 if action == "down" else -1), 0), len(self.project.parts) - 1)
            self.project, self.index = editing.moved(self.project, self.index, target), target
        elif action == "drop" and self.index is not None:
            self.project = editing.removed(self.project, self.index)
            self.index = self._index(str(max(self.index - 1, 0)))
        else:
            wanted = self._index(argument if action == "open" else self.extras.get("_open"))
            self.index = self._index("0") if wanted is None else wanted

    def _fill(self, part: Part) -> None:
        cells = to_typed(part.calculator.inputs, _split(part.inputs, self.lang), self.lang)
        self.inputs = nest(part.calculator.inputs, cells)
        self.editor = Editor(part.calculator.source, cells) if part.calculator.source else None
        self.extras |= {name: text for name, text in self._words().items() if name.startswith("_part")}
        self.extras["_part_name"] = part.name


def _new_calculator(chosen: str, lang: str) -> Calculator:
    if chosen == NEW_PROSE:
        return PROSE
    if chosen.startswith(NEW_TEMPLATE):
        return compiled(template_text(chosen.removeprefix(NEW_TEMPLATE), lang))
    calculator = find(chosen)
    return find(chosen, retold(calculator.source, lang))


def _split(inputs: Plain, lang: str) -> Plain:
    """Kept inputs with each link spelt as its form fields."""
    split: Plain = {}
    for name, value in inputs.items():
        if isinstance(value, Mapping):
            split |= {name + FROM: value["from"], name + FACTOR: value.get("factor")}
        elif isinstance(value, list):
            split[name] = [_split_item(item, lang) for item in value]
        else:
            split[name] = value
    return split


def _split_item(item: Any, lang: str) -> object:
    if not isinstance(item, Mapping):
        return item
    if "from" not in item:
        return _split(dict(item), lang)
    return f"={item['from']}" + (f"*{editable_number(item['factor'], lang)}" if "factor" in item else "")


def _linked(nested: Nested) -> Nested:
    """The reverse of `_split`, for single numbers."""
    linked: Nested = {
        name: [_linked(row) for row in value] if isinstance(value, list) else value
        for name, value in nested.items()
        if not name.endswith((FROM, FACTOR))
    }
    for name, source in nested.items():
        if name.endswith(FROM) and source:
            field = name.removesuffix(FROM)
            linked[field] = {"from": source, "factor": nested.get(field + FACTOR)}
    return linked


def _joined(declared: type[Inputs], nested: Nested) -> Nested:
    """The reverse of `_split`, for the items of lists of numbers."""
    joined = dict(nested)
    for name, value in nested.items():
        field = declared.fields.get(name)
        if isinstance(field, Rows) and isinstance(value, list):
            joined[name] = [_joined(field.row, row) for row in value]
        elif isinstance(field, Numbers) and isinstance(value, str) and "=" in value:
            items = [item.strip() for item in split_outside_brackets(value) if item.strip()]
            links = [None if is_arithmetic(item) else _LISTED_LINK.fullmatch(item) for item in items]
            joined[name] = [
                {"from": link[1], "factor": link[2]} if link else item for item, link in zip(items, links, strict=True)
            ]
    return joined


def _with_picked_items(declared: type[Inputs], cells: Typed) -> Typed:
    """A value picked for a list of numbers joins the end of the list."""
    for name in [name for name in cells if name.endswith(FROM)]:
        path = name.removesuffix(FROM)
        if isinstance(declared.field_at(path), Numbers) and (source := cells.pop(name)):
            cells[path] = "; ".join(filter(None, [cells.get(path, "").strip("; "), f"={source}"]))
    return cells
