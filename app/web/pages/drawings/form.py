"""The drawings page's form. The case or project travels in one hidden field, and each sheet's sizes beside it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from app.documents.parsing import mapping_at
from app.documents.title_block import TitleBlock
from app.drafting.album import Album, Plan
from app.engine import Choice, Inputs, Problem, Refusal, verbatim
from app.engine.errors import Unreadable
from app.engine.fields import MAX_TEXT_LENGTH
from app.engine.inputs import Plain, is_blank
from app.exchange.json_file import load_json
from app.projects.files import open_content
from app.projects.project import Project
from app.web.address import Typed, address
from app.web.case_form import BLOCK
from app.web.form_view import FormView
from app.web.forms import section, to_typed
from app.web.saving import editing_fields

DOCUMENT = "_document"
_PRINTED = ("code", "organisation", "developed_by", "checked_by", "standards_by", "approved_by", "letter", "date")
_Block: type[Inputs] = type("Block", (Inputs,), {name: TitleBlock.fields[name] for name in _PRINTED})


class SheetForm(NamedTuple):
    """`shown` is what the workers drew of it."""

    key: str
    shown: Mapping[str, Any]
    fields: FormView


class DrawingsForm:
    """A posted field replaces the stored one, and an empty one clears it. Raises Refusal if nothing can be drawn."""

    def __init__(self, content: Mapping[str, Any], typed: Typed, lang: str) -> None:
        self.lang, self._typed = lang, typed
        self.extras = editing_fields(typed)
        stored = open_content(content)
        self.album = Album(stored, lang)
        sizes = dict(stored.drawings)
        for plan in self.album.plans:
            sizes |= _read(plan.fields, typed, f"{plan.key}.", lang)
        self.block_problems: list[Problem] = []
        block = stored.title_block
        try:
            block = TitleBlock.parse(_filled(block | section(_read(_Block, typed, BLOCK, lang), BLOCK)))
        except Refusal as refusal:
            self.block_problems = [Problem(BLOCK + name, message) for name, message in refusal.problems]
        self.document = replace(stored, drawings=_filled(sizes), title_block=block)
        self.content = self.document.to_json()

    @classmethod
    def posted(cls, typed: Typed, lang: str) -> "DrawingsForm":
        return cls(mapping_at("document", load_json(typed.get(DOCUMENT, "{}").encode(errors="replace"))), typed, lang)

    @property
    def is_project(self) -> bool:
        return isinstance(self.document, Project)

    @property
    def hidden(self) -> Typed:
        return {DOCUMENT: json.dumps(self.content, ensure_ascii=False, separators=(",", ":"))}

    def address(self, lang: str) -> str:
        return address("/drawings", self.hidden | self.extras, lang)

    @property
    def block(self) -> FormView:
        texts = to_typed(_Block, self.document.title_block, self.lang) | section(self._typed, BLOCK)
        return FormView(_Block, texts, self.lang, self.block_problems, prefix=BLOCK)

    def sheets(self, drawn: Mapping[str, Any]) -> list[SheetForm]:
        return [SheetForm(plan.key, drawn[plan.key], self._fields(plan, drawn[plan.key])) for plan in self.album.plans]

    def _fields(self, plan: Plan, shown: Mapping[str, Any]) -> FormView:
        prefix = f"{plan.key}."
        texts = to_typed(plan.fields, section(self.document.drawings, prefix), self.lang) | section(self._typed, prefix)
        problems = [Problem(path, verbatim(text)) for path, text in shown["problems"]]
        view = FormView(plan.fields, texts, self.lang, problems, prefix=prefix)
        for name, found in shown["found"].items():
            if field := view.by_name.get(prefix + name):
                field.placeholder = found
        return view


def _read(fields: type[Inputs], typed: Typed, prefix: str, lang: str) -> Plain:
    """Numbers are kept as numbers, which read the same in either language. What cannot be read stays as typed."""
    values: Plain = {}
    for name, field in fields.fields.items():
        if (text := typed.get(prefix + name)) is not None:
            values[prefix + name] = "".join(filter(str.isprintable, text))[:MAX_TEXT_LENGTH]
            with suppress(Unreadable):
                values[prefix + name] = field.parse(text, lang) if text.strip() or isinstance(field, Choice) else ""
    return values


def _filled(values: Plain) -> Plain:
    return {name: value for name, value in values.items() if not is_blank(value)}
