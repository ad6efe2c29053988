"""The form of an assignment."""

from app.engine import Problem, Refusal
from app.engine.inputs import Plain
from app.projects.reducer.duty import CONVEYOR, ReducerInputs
from app.web.address import Typed, address
from app.web.case_form import BLOCK
from app.web.form_view import FormView
from app.web.forms import in_language, nest, shown_only, to_typed

DESIGN_COST, SCHEMES_COST = 0.5, 5


class AssignmentForm:
    """`plain` is None while it has `problems`. `block` holds the title block's fields as typed."""

    def __init__(self, typed: Typed, lang: str) -> None:
        self.lang = lang
        self.block = {name: text for name, text in typed.items() if name.startswith(BLOCK)}
        own = {name: text for name, text in typed.items() if not name.startswith(("_", BLOCK))}
        self.typed = own or to_typed(ReducerInputs, CONVEYOR, lang)
        self.nested = nest(ReducerInputs, self.typed)
        self.plain: Plain | None = None
        self.problems: tuple[Problem, ...] = ()
        try:
            self.plain = ReducerInputs.parse(shown_only(ReducerInputs, self.nested), lang)
        except Refusal as refusal:
            self.problems = refusal.problems

    @property
    def fields(self) -> FormView:
        return FormView(ReducerInputs, self.nested, self.lang, self.problems)

    def address(self, path: str, lang: str, extras: Typed | None = None) -> str:
        return address(
            path, in_language(ReducerInputs, self.typed, self.lang, lang) | self.block | (extras or {}), lang
        )
