"""Designing a project again: its assignment, the sizes to lock, and what comes out different."""

from itertools import groupby

from fastapi import APIRouter, Request, Response

from app.engine import Refusal
from app.projects.reducer.again import Redesign, assignment_of, design_again
from app.projects.reducer.duty import ReducerInputs
from app.projects.reducer.locks import sizes_of
from app.web.case_form import BLOCK
from app.web.context import Lang, Submitted
from app.web.forms import section, to_typed
from app.web.pages.reducer.form import DESIGN_COST, AssignmentForm
from app.web.project_form import ProjectForm, project_typed
from app.web.rendering import other_language, page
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
    result: Redesign | None = None
    try:
        if form.plain is not None:
            result = design_again(old.evaluation, form.plain, locked, lang)
    except Refusal as refusal:
        form.problems = refusal.problems
    lock_problems = [problem.message for problem in form.problems if problem.field == "locked"]
    form.problems = tuple(problem for problem in form.problems if problem.field != "locked")
    carried = old.typed | {OWN_FORM: "1"}
    editing = {name: text for name, text in old.typed.items() if name in ("_id", "_base")}
    return page(
        request,
        "reducer-again",
        switch=form.address("/reducer/again", other_language(lang), carried | {LOCK + key: "yes" for key in locked}),
        old=old.evaluation,
        back=old.typed,
        fields=form.fields,
        sizes=[list(group) for _name, group in groupby(sizes.values(), lambda size: size.part.name)],
        locked=locked,
        lock_problems=lock_problems,
        result=result,
        changes=[
            list(group) for _name, group in groupby(result.changes if result else (), lambda each: each.part.name)
        ],
        designed=project_typed(result.evaluation.project.to_json(), lang) | editing if result else {},
    )
