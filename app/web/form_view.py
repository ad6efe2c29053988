"""A form as the template draws it: declarations, what was typed, and what the calculation says of each field."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, TypeVar

from app.calculators.own.compiler import OwnInputs
from app.engine import MAIN, Group, Inputs, Message, Numbers, Problem, Refusal, Rows, Sheet, _
from app.engine.errors import Unreadable
from app.engine.fields import Auto, Field, Numeric
from app.engine.inputs import REQUIRED
from app.engine.lists import in_row, numeric_of
from app.engine.reader import is_plain
from app.locale.numbers import editable_number
from app.web.address import Typed, address
from app.web.forms import Nested, choices_of, in_language, nest, shown_only, to_typed

Result = TypeVar("Result")

_LONGEST_QUIET = 40


@dataclass(slots=True)
class FieldView:
    name: str  # In the form, where it may have a prefix.
    field: Field[Any]
    numeric: Numeric[Any] | None
    text: str
    shown: bool
    row: int = 0
    help: Message | None = None
    chosen: object = None
    placeholder: str = ""
    understood: Message | None = None
    errors: list[Message] = dataclasses.field(default_factory=list)
    warnings: list[Message] = dataclasses.field(default_factory=list)
    rows: list[list["GroupView"]] = dataclasses.field(default_factory=list)
    overrides: bool = False  # The user's text gives another value.

    def __hash__(self) -> int:
        return hash((self.name, self.text, self.placeholder))

    @property
    def quiet(self) -> bool:
        """Short, and with nothing said about its value: such a field is worth drawing once and reusing."""
        return (
            not (self.errors or self.warnings or self.understood or self.overrides) and len(self.text) < _LONGEST_QUIET
        )

    @property
    def title(self) -> Message:
        return in_row(self.row, self.field.title) if self.row else self.field.title

    @property
    def missing(self) -> bool:
        """Whether it only waits to be filled in, which is no mistake."""
        return bool(self.errors) and self.errors in ([REQUIRED], [in_row(self.row, REQUIRED)])


@dataclass(slots=True)
class GroupView:
    group: Group
    fields: list[FieldView]

    @property
    def shown(self) -> bool:
        return any(view.shown for view in self.fields)

    @property
    def filled(self) -> int:
        return sum(view.shown and view.numeric is not None and bool(view.text) for view in self.fields)

    @property
    def faulty(self) -> bool:
        return any(view.errors or any(group.faulty for row in view.rows for group in row) for view in self.fields)


class FormView:
    """`groups` to draw, and the `unplaced` problems that belong to no field on show.

    The group that holds the input `lead` comes first.
    """

    def __init__(
        self,
        inputs: type[Inputs],
        nested: Nested,
        lang: str,
        problems: Iterable[Problem] = (),
        sheet: Sheet | None = None,
        prefix: str = "",
        lead: str = "",
    ) -> None:
        self.lang = lang
        self.prefix = prefix
        self.by_name: dict[str, FieldView] = {}
        self._found = {step.input_path: step.quantity for step in sheet.steps.values()} if sheet else {}
        self._from_text = issubclass(inputs, OwnInputs)
        self._explained: set[Field[Any]] = set()
        self.groups = self._groups(inputs, nested, "", True)
        self.groups.sort(key=lambda each: all(view.name != prefix + lead for view in each.fields))
        self.unplaced: list[Problem] = []
        for problem in problems:
            if view := self.view_of(problem.field):
                view.errors.append(problem.message)
            else:
                self.unplaced.append(problem)
        for warning in sheet.warnings if sheet else ():
            if view := self.view_of(prefix + warning.field):
                view.warnings.append(warning.message)

    @property
    def faulty(self) -> list[FieldView]:
        return [view for view in self.by_name.values() if view.errors]

    def view_of(self, name: str) -> FieldView | None:
        """The field with this name, or the list that holds it."""
        while name and name not in self.by_name:
            name = name.rpartition(".")[0]
        return self.by_name.get(name)

    def _groups(self, inputs: type[Inputs], nested: Nested, path: str, shown: bool, row: int = 0) -> list[GroupView]:
        chosen = choices_of(inputs, nested)
        groups: dict[Group, list[FieldView]] = {MAIN: []}
        for name, declared in inputs.fields.items():
            view = self._field(declared, nested.get(name, ""), path + name, shown and inputs.applies(name, chosen))
            view.row = row
            view.chosen = chosen.get(name, None if view.text else declared.default)
            groups.setdefault(declared.group, []).append(view)
        for views in groups.values():
            self._explain([view for view in views if view.shown])
        return [GroupView(group, groups[group]) for group in sorted(groups, key=lambda group: group.folded)]

    def _explain(self, views: list[FieldView]) -> None:
        """Each help line once: under the last of neighbours that share it, and in the first row that has its field."""
        for view, following in zip_longest(views, views[1:]):
            if view.field not in self._explained and not (following and following.field.help == view.field.help):
                view.help = view.field.help
        self._explained.update(view.field for view in views)

    def _field(self, declared: Field[Any], value: Any, path: str, shown: bool) -> FieldView:
        text = value if isinstance(value, str) else ""
        view = FieldView(self.prefix + path, declared, numeric_of(declared), text, shown)
        if shown:
            self.by_name[view.name] = view
        if isinstance(declared, Rows):
            view.rows = [self._groups(declared.row, row, f"{path}.{at}.", shown, at) for at, row in enumerate(value, 1)]
        elif isinstance(declared, Auto):
            view.placeholder = self._auto(path)
        elif isinstance(declared, Numeric) and declared.default is not None:
            view.placeholder = editable_number(declared.default, self.lang)
        elif isinstance(declared, Numbers):
            view.placeholder = "; ".join(editable_number(item, self.lang) for item in declared.default)
        view.overrides = self._from_text and bool(view.placeholder) and text.strip() not in ("", view.placeholder)
        if view.numeric and text and shown and not is_plain(text):
            view.understood = self._understood(declared, view.numeric, text)
        return view

    def _auto(self, path: str) -> str:
        return self._found[path].render(self.lang) if path in self._found else ""

    def _understood(self, declared: Field[Any], numeric: Numeric[Any], text: str) -> Message | None:
        if all(is_plain(item.strip()) for item in text.split(";")):
            return None
        try:
            value = declared.parse(text, self.lang)
        except (Unreadable, Refusal):
            return None
        numbers = [
            editable_number(float(f"{each:.8g}"), self.lang) for each in (value if isinstance(value, list) else [value])
        ]
        if numbers == [text.strip()]:
            return None
        return _("Read as {value} {unit}", value=numbers, unit=numeric.unit)


class InputsForm:
    """The form of a page that is no calculator's. With nothing typed it holds the example."""

    def __init__(self, inputs: type[Inputs], example: Mapping[str, Any], typed: Typed, lang: str) -> None:
        self.inputs, self.lang, self.is_example = inputs, lang, not typed
        self.typed = typed or to_typed(inputs, example, lang)
        self.nested = nest(inputs, self.typed)
        self.problems: tuple[Problem, ...] = ()

    def read(self, reader: Callable[[Nested, str], Result]) -> Result | None:
        """What `reader` makes of the inputs. If it refuses them, the form keeps its `problems`."""
        try:
            return reader(shown_only(self.inputs, self.nested), self.lang)
        except Refusal as refusal:
            self.problems = refusal.problems
            return None

    def fields(self, sheet: Sheet | None = None) -> FormView:
        return FormView(self.inputs, self.nested, self.lang, self.problems, sheet)

    def address(self, path: str, lang: str, extras: Typed | None = None) -> str:
        return address(path, in_language(self.inputs, self.typed, self.lang, lang) | (extras or {}), lang)
