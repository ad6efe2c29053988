"""Designing a project again: its assignment, the sizes to lock, and what comes out different."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from fastapi import APIRouter, Request, Response

from app.projects.reducer.again import assignment_of, design_again
from app.projects.reducer.duty import ReducerInputs
from app.projects.reducer.locks import Size, sizes_of
from app.web.case_form import BLOCK
from app.web.context import Lang, Submitted
from app.web.forms import section, to_typed
from app.web.pages.reducer.form import DESIGN_COST, AssignmentForm
from app.web.project_form import ProjectForm, project_typed
from app.web.rendering import other_language, page
from app.web.saving import editing_fields
from app.web.throttle import costly

router = APIRouter(prefix="/reducer/again")

# Marks this page's own form. Without it the fields are those of the project's page, with one part open.
OWN_FORM, LOCK = "_again", "_lock."


@router.api_route("", methods=["GET", "POST"], dependencies=[costly(2 * DESIGN_COST)])
def again_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    own = OWN_FORM in typed
    old = ProjectForm({name: text for name, text in typed.items() if not own or name.startswith(("_", BLOCK))}, lang)
    remembered, sizes = assignment_of(old.evaluation), sizes_of(old.evaluation)
    given = typed if own else to_typed(ReducerInputs, remembered, lang)
    form = AssignmentForm({name: text for name, text in given.items() if not name.startswith(BLOCK)}, lang)
    locked = [key for key in (section(typed, LOCK) if own else old.project.locked) if key in sizes]
    result = form.read(lambda inputs, lang: design_again(old.evaluation, inputs, locked, lang))
    lock_problems = [problem.message for problem in form.problems if problem.field == "locked"]
    form.problems = tuple(problem for problem in form.problems if problem.field != "locked")
    carried = old.typed | {OWN_FORM: "1"}
    return page(
        request,
        "reducer-again",
        switch=form.address("/reducer/again", other_language(lang), carried | {LOCK + key: "yes" for key in locked}),
        old=old.evaluation,
        back=old.typed,
        fields=form.fields(),
        sizes=_by_part(sizes.values(), lang),
        locked=locked,
        lock_problems=lock_problems,
        result=result,
        changes=[
            list(group) for _name, group in groupby(result.changes if result else (), lambda each: each.part.name)
        ],
        designed=project_typed(result.evaluation.project.to_json(), lang) | editing_fields(old.typed) if result else {},
    )


def _by_part(sizes: Iterable[Size], lang: str) -> list[tuple[str, list[Size]]]:
    """Each under its part's chapter, or under the part's own heading where the chapter would not tell them apart."""
    groups = [list(group) for _name, group in groupby(sizes, lambda size: size.part.name)]
    parts = [group[0].part for group in groups]
    chapters = Counter(part.chapter for part in parts if part.chapter)
    headings = [part.chapter if chapters[part.chapter] == 1 else part.heading(lang) for part in parts]
    return list(zip(headings, groups, strict=True))
