"""The form of an assignment."""

from app.projects.reducer.duty import CONVEYOR, ReducerInputs
from app.web.address import Typed
from app.web.case_form import BLOCK
from app.web.form_view import InputsForm

DESIGN_COST, SCHEMES_COST = 0.5, 5


class AssignmentForm(InputsForm):
    """`block` holds the title block's fields as typed."""

    def __init__(self, typed: Typed, lang: str) -> None:
        own = {name: text for name, text in typed.items() if not name.startswith(("_", BLOCK))}
        super().__init__(ReducerInputs, CONVEYOR, own, lang)
        self.block = {name: text for name, text in typed.items() if name.startswith(BLOCK)}

    def address(self, path: str, lang: str, extras: Typed | None = None) -> str:
        return super().address(path, lang, self.block | (extras or {}))
