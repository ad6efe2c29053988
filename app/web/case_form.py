"""The calculator page's form: a case as typed, computed as far as it can be."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from app.calculators.own.program import METHOD
from app.calculators.own.templates import retold, template_text
from app.documents.as_typed import AS_TYPED, still_true
from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.engine import Calculator, Offer, Problem, Refusal, Sheet
from app.engine.inputs import Plain
from app.exchange.json_file import load_json
from app.studies.own_values import respelt
from app.web.address import Typed, address
from app.web.editor.method import WAS, Editor
from app.web.forms import edit_rows, in_language, nest, section, shown_only, to_typed
from app.web.rendering import offer_url

BLOCK, OWN = "title_block.", "own."


def case_typed(calculator: Calculator, content: Mapping[str, Any], lang: str) -> Typed:
    """A case's JSON as the fields of its form."""
    return (
        to_typed(calculator.inputs, content["inputs"], lang)
        | still_true(calculator.inputs, content["inputs"], content.get(AS_TYPED), lang)
        | ({METHOD: content.get(METHOD, "")} if calculator.source else {})
        | {"_title": content.get("title", "")}
        | to_typed(TitleBlock, content.get("title_block", {}), lang, BLOCK)
        | _own_typed(content.get("own_values", {}), lang)
        | {"_sweeps": json.dumps(content["sweeps"], ensure_ascii=False) if content.get("sweeps") else ""}
        | ({"_drawings": json.dumps(content["drawings"], ensure_ascii=False)} if content.get("drawings") else {})
    )


def _own_typed(own_values: Mapping[str, str], lang: str) -> Typed:
    return {OWN + name: respelt(text, lang) for name, text in own_values.items()}


def changed_block(typed: Mapping[str, str]) -> Typed:
    """The title block's fields, without those at their default."""
    block = section(typed, BLOCK)
    return {name: text for name, text in block.items() if text != getattr(TitleBlock.fields.get(name), "default", "")}


class Revising(NamedTuple):
    """A case about to be changed in place. `extras` are its form's other fields, such as the saved case it edits."""

    case: Case
    extras: Typed
    lang: str

    def address_with(self, inputs: Mapping[str, object]) -> str:
        """The form with these inputs, and with all else as it was."""
        calculator, block = self.case.calculator, changed_block(self.extras)
        typed = case_typed(calculator, self.case.to_json() | {"inputs": inputs}, self.lang)
        extras = {name: text for name, text in self.extras.items() if not name.startswith(BLOCK)}
        typed |= extras | {BLOCK + name: text for name, text in block.items()}
        return address(f"/calc/{calculator.slug}", typed, self.lang)

    def offer_address(self, offer: Offer) -> str:
        same = offer.calculator == self.case.calculator.slug
        return self.address_with(offer.inputs) if same else offer_url(offer, self.lang)


class CaseForm:
    """`case` and `sheet` are None while there are `problems`. With nothing typed it holds the worked example."""

    def __init__(self, calculator: Calculator, typed: Typed, lang: str) -> None:
        self.lang = lang
        if not typed and not calculator.source:
            typed = to_typed(calculator.inputs, calculator.example, lang)
        self.extras = {name: text for name, text in typed.items() if name.startswith(("_", BLOCK, OWN))}
        cells = {name: typed[name] for name in typed if name not in self.extras}
        self.editor: Editor | None = None
        if calculator.source:
            text = cells.pop(METHOD) if METHOD in cells else self._opening_text(calculator)
            self.editor = Editor(text, cells, self.extras.pop(WAS, ""))
            calculator, cells = self.editor.calculator, self.editor.cells
        self.calculator = calculator
        self.inputs = nest(calculator.inputs, cells)
        self.problems: list[Problem] = []
        self.case: Case | None = None
        self.sheet: Sheet | None = None
        try:
            edit_rows(calculator.inputs, self.inputs, typed, lang)
            self.extras.pop("_paste." + self.extras.pop("_do", "").removeprefix("paste:"), None)
            case = Case.parse(self._content(), lang)
            self.case, self.sheet = case, case.compute()
        except Refusal as refusal:
            self.extras.pop("_do", None)
            self.problems = list(refusal.problems)

    def _opening_text(self, calculator: Calculator) -> str:
        if template := self.extras.pop("_template", ""):
            return template_text(template, self.lang)
        return "" if self.extras.pop("_empty", "") else retold(calculator.source, self.lang)

    def require_case(self) -> Case:
        if self.case is None:
            raise Refusal(*self.problems)
        return self.case

    def revising(self) -> Revising:
        return Revising(self.require_case(), self.extras, self.lang)

    @property
    def typed(self) -> Typed:
        """Every field, for an address or for hidden inputs. It is never empty, since that would mean the example."""
        extras = {name: text for name, text in self.extras.items() if text and not name.startswith(BLOCK)}
        block = {BLOCK + name: text for name, text in changed_block(self.extras).items()}
        typed = to_typed(self.calculator.inputs, self.inputs, self.lang) | block | extras
        if self.editor:
            typed[METHOD] = self.editor.text or "\n"
        return typed if any(typed.values()) else {"_empty": "1"}

    def address(self, tail: str = "") -> str:
        """Of the calculator's page, or of one under it such as `/sweep`."""
        return address(f"/calc/{self.calculator.slug}{tail}", self.typed, self.lang)

    def address_without_own(self) -> str:
        typed = {name: text for name, text in self.typed.items() if not name.startswith(OWN)}
        return address(f"/calc/{self.calculator.slug}", typed, self.lang)

    def address_in(self, lang: str) -> str:
        """The same form in another language, with its numbers respelt if they can be read."""
        typed = in_language(self.calculator.inputs, self.typed, self.lang, lang)
        if self.editor:
            typed[METHOD] = retold(typed[METHOD], lang)
        if self.case:
            typed |= _own_typed(self.case.own_values, lang)
        return address(f"/calc/{self.calculator.slug}", typed, lang)

    def _content(self) -> Plain:
        sweeps, drawings = self.extras.get("_sweeps"), self.extras.get("_drawings")
        return {
            "calculator": self.calculator.slug,
            METHOD: self.editor.text if self.editor else None,
            "title": self.extras.get("_title"),
            "inputs": shown_only(self.calculator.inputs, self.inputs),
            "title_block": changed_block(self.extras),
            "own_values": {name: text for name, text in section(self.extras, OWN).items() if text.strip()},
            "sweeps": load_json(sweeps.encode(errors="replace")) if sweeps else [],
            "drawings": load_json(drawings.encode(errors="replace")) if drawings else {},
        }
