"""The project page's form. The whole project travels in one hidden field, and one part is open in ordinary fields."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from app.calculators import find
from app.calculators.own.compiler import compiled
from app.calculators.own.program import METHOD
from app.calculators.own.templates import retold, template_text
from app.documents.as_typed import still_true, texts_among
from app.documents.parsing import parse_title_block, text_at
from app.documents.title_block import TitleBlock
from app.engine import Calculator, Inputs, Numbers, Problem, Refusal, Rows
from app.engine.inputs import Plain
from app.engine.reader import is_arithmetic, split_outside_brackets
from app.locale.numbers import editable_number
from app.projects import editing
from app.projects.evaluation import Outcome, evaluate
from app.projects.links import keep_inputs
from app.projects.memory import Memory
from app.projects.placeholders import without_row
from app.projects.project import MAX_PARAGRAPH_LENGTH, PROSE, Part, Project
from app.web.address import LONGEST_ADDRESS, Typed, address
from app.web.case_form import BLOCK, changed_block
from app.web.editor.method import WAS, Editor
from app.web.forms import Nested, edit_rows, nest, shown_only, to_typed
from app.web.projects import presses
from app.web.projects.packing import packed, unpacked
from app.web.saving import editing_fields

# A linked field `T` is the fields `T@from` and `T@factor`. In a list of numbers a link reads `=part.value*factor`.
FROM, FACTOR = "@from", "@factor"
# What the list of new parts offers beside calculators.
NEW_PROSE, NEW_TEMPLATE = "_prose", "_template."
_LISTED_LINK = re.compile(r"=([^*]+)(?:\*(.+))?")
_PARAGRAPHS = ("_part_text", "_text")

# About ten designed drives, or one project of the most parts.
MEMORY = Memory(most_values=20_000)


def project_typed(content: Mapping[str, Any], lang: str, part: int = 0) -> Typed:
    """A project's JSON as its form, with the part at this index open."""
    return {
        "_project": _packed_body(content),
        "_open": str(part),
        "_title": content.get("title", ""),
        "_text": content.get("text", ""),
    } | to_typed(TitleBlock, content.get("title_block", {}), lang, BLOCK)


def _packed_body(content: Mapping[str, Any]) -> str:
    return packed({name: value for name, value in content.items() if name not in ("title", "text", "title_block")})


def project_address(typed: Typed, lang: str) -> str:
    """Empty for a project that no address can hold."""
    body = typed["_project"]
    if len(body) > LONGEST_ADDRESS * 20:
        return ""
    found = address("/project", typed, lang)
    return found if len(found) <= LONGEST_ADDRESS else ""


class ProjectForm:
    """`_part` says whose fields were posted, and `_open` which part to show next; `problems` are the form's own."""

    def __init__(self, typed: Typed, lang: str) -> None:
        self.lang, typed = lang, _with_paragraphs(typed)
        self.extras = {name: text for name, text in typed.items() if name.startswith(("_", BLOCK))}
        self.project = came = Project.parse(unpacked(typed.get("_project", '{"parts": []}')))
        self.problems: list[Problem] = []
        self.inputs: Nested = {}
        self.editor: Editor | None = None
        self.index = posted = self._index(typed.get("_part"))
        press = self.extras.pop("_do", "")
        action, _colon, argument = press.partition(":")
        self.took = action in (presses.OFFER, presses.ROUTINE, presses.FIX)
        for step in (self._read_heading, self._read_part, self._read_name):
            self._attempt(step, typed)
        # The open part stays open while leaving it would lose what was typed.
        if not self.problems or posted is None:
            self._attempt(self._rearrange, action, argument)
        if self.took and not self.problems:
            self._attempt(self._take, press)
        try:
            self._body = _packed_body(self.project.to_json())
        except Refusal as refusal:
            self.project, self.index, self._body = came, posted, _packed_body(came.to_json())
            self.problems += refusal.problems
        if self.part is not None and (self.index != posted or ((self.took or action == "drop") and not self.problems)):
            self._fill(self.part)
        self.typing = not action and posted is not None and self.index == posted
        self.picking = argument if action == "link" else typed.get("_picking", "") if self.typing else ""
        self.quoting = argument if action == "quote" else typed.get("_quoting", "") if self.typing else ""
        self.evaluation = evaluate(self.project, MEMORY)

    @property
    def part(self) -> Part | None:
        return None if self.index is None else self.project.parts[self.index]

    @property
    def outcome(self) -> Outcome | None:
        return self.evaluation.outcomes[self.part.name] if self.part else None

    @cached_property
    def typed(self) -> Typed:

        heading = project_typed(replace(self.project, parts=()).to_json(), self.lang, self.index or 0)
        return heading | {"_project": self._body} | editing_fields(self.extras)

    def address(self, lang: str) -> str:
        return project_address(self.typed, lang)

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
        if action == "clear":
            cells |= dict.fromkeys(_unchanged(self.part, cells, self.lang), "")
        if calculator.source:
            self.editor = Editor(cells.pop(METHOD, calculator.source), cells, typed.get(WAS, ""))
            calculator, cells = self.editor.calculator, self.editor.cells
        declared = calculator.inputs
        self.inputs = nest(declared, _with_picked_items(declared, cells))
        edit_rows(declared, self.inputs, typed, self.lang)
        self.extras.pop(f"_paste.{path}", None)
        if self.editor and self.editor.refusal:
            raise self.editor.refusal
        given = _joined(declared, shown_only(declared, _linked(self.inputs)))
        inputs = keep_inputs(declared, given, self.lang)
        part = replace(
            self.part,
            calculator=calculator,
            inputs=inputs,
            example=_still_example(self.part.example, action, path),
            as_typed=still_true(declared, inputs, dict(texts_among(given)), self.lang),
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
            calculator = _new_calculator(self.extras.get("_new", ""), self.lang)
            title = "" if calculator.source or calculator is PROSE else calculator.title.render(self.lang)
            self.project = editing.appended(self.project, calculator, title)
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

    def _take(self, press: str) -> None:
        if self.index is not None:
            self.project, self.index = presses.pressed(evaluate(self.project, MEMORY), self.index, press, self.lang)

    def _fill(self, part: Part) -> None:
        cells = _cells(part, self.lang)
        self.inputs = nest(part.calculator.inputs, cells)
        self.editor = Editor(part.calculator.source, cells) if part.calculator.source else None
        self.extras |= {name: text for name, text in self._words().items() if name.startswith("_part")}
        self.extras["_part_name"] = part.name


def _with_paragraphs(typed: Typed) -> Typed:
    """With line breaks as the browser counted them, and the chosen live value put in at the caret."""
    typed = typed | {name: typed[name].replace("\r\n", "\n") for name in _PARAGRAPHS if name in typed}
    name, value, caret = typed.get("_quoting", ""), typed.get("_quoted", ""), typed.get("_caret", "")
    if typed.get("_do") != "insert" or name not in _PARAGRAPHS:
        return typed
    text = typed.get(name, "")
    place = int(caret) if caret.isdecimal() and len(caret) < 7 else len(text)
    before = text[:place] + (" " if text[:place][-1:] not in " \n(«“" else "") + value
    after = (" " if text[place:][:1].isalnum() else "") + text[place:]
    return typed | {name: before + after, "_caret": str(len(before))}


def _cells(part: Part, lang: str) -> Typed:
    declared = part.calculator.inputs
    return to_typed(declared, _split(part.inputs, lang), lang) | still_true(declared, part.inputs, part.as_typed, lang)


def _unchanged(part: Part, cells: Typed, lang: str) -> list[str]:
    """The fields that still show their example numbers."""
    shown = _cells(part, lang)
    return [path for path in part.untyped if cells.get(path) == shown.get(path)]


def _still_example(example: Plain, action: str, path: str) -> Plain:
    if action == "paste":
        return {name: value for name, value in example.items() if not name.startswith(f"{path}.")}
    return {} if action == "keep" else without_row(example, path) if action == "remove" else example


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
