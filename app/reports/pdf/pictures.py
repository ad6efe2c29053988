"""Pictures made a little smaller or moved on, where that saves a gap at the foot of a page."""

from dataclasses import replace

from app.reports.outline.blocks import Outline
from app.reports.pdf.pagination import plan_pages
from app.reports.pdf.rows import Setter


def with_pictures_fitted(outline: Outline, lay_out: object = None, *, setter: Setter | None = None) -> Outline:
    """With its page breaks too. `lay_out` is not needed, since the heights are computed."""
    plan = plan_pages(outline, setter or Setter(outline.lang))
    return replace(outline, blocks=plan.blocks, breaks=plan.breaks, page_count=plan.pages + bool(outline.front))
