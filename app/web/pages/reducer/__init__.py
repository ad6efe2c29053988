"""The pages that design a drive: from its assignment, again in its project, and in every scheme."""

from fastapi import APIRouter

from app.web.pages.reducer import again, designing, schemes
from app.web.pages.reducer.designing import check_form, reducer_page
from app.web.pages.reducer.form import DESIGN_COST

__all__ = ["DESIGN_COST", "check_form", "reducer_page", "router"]

router = APIRouter()
for _module in (designing, again, schemes):
    router.include_router(_module.router)
