"""A batch as its page shows it. Everything here is plain data, since a large file is run in another process."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.calculators import find
from app.calculators.own.program import METHOD
from app.engine import Quantity, Refusal
from app.exchange.designs import Doubt, doubts_in
from app.locale import format_number
from app.studies.batch import FAILED, PASSED, REFUSED, UNCHECKED, Batch, Named, run_batch
from app.studies.batch_files import results_file
from app.web.address import address
from app.web.forms import to_typed

PAGE_ROWS = 200
# Each set of choices and texts is a run of its own, of some milliseconds.
MOST_KINDS = 10_000
FILTERS = {"all": None, "passed": PASSED, "failed": FAILED, "unchecked": UNCHECKED, "refused": REFUSED}

_MOST_INPUTS_SHOWN = 6


class RowView(NamedTuple):
    """`query` opens the row in the calculator; it is empty if a cell could not be read at all."""

    number: int
    title: str
    verdict: int
    utilisation: float | None
    cells: list[str]
    errors: str
    warnings: str
    query: str


@dataclass(frozen=True, slots=True)
class BatchView:
    counts: dict[str, int]
    notices: list[str]
    shown: str
    page: int
    pages: int
    titled: bool
    columns: list[Named]
    rows: list[RowView]


class Reading(NamedTuple):
    """What else a file needs: the user's word on doubtful columns, and the text of their own calculator."""

    meant: Mapping[int, str] | None = None
    method: str | None = None


_AS_IT_IS = Reading()


def batch_file(slug: str, data: bytes, lang: str, kind: str, reading: Reading = _AS_IT_IS) -> bytes:
    return results_file(_run(slug, data, lang, reading), kind, lang)


def batch_doubts(slug: str, data: bytes, _lang: str, reading: Reading) -> list[Doubt]:
    try:
        return doubts_in(find(slug, reading.method).inputs, data)
    except Refusal:
        return []


def _run(slug: str, data: bytes, lang: str, reading: Reading) -> Batch:
    return run_batch(find(slug, reading.method), data, lang, most_kinds=MOST_KINDS, meant=reading.meant)


def batch_view(slug: str, data: bytes, lang: str, shown: str, page: int, reading: Reading = _AS_IT_IS) -> BatchView:
    """One page of the rows that the filter `shown` lets through."""
    batch = _run(slug, data, lang, reading)
    counts = {name: len(batch.verdicts) if each is None else batch.count(each) for name, each in FILTERS.items()}
    shown = shown if counts.get(shown) else "all"
    chosen = np.arange(len(batch.verdicts)) if shown == "all" else np.flatnonzero(batch.verdicts == FILTERS[shown])
    pages = -(-len(chosen) // PAGE_ROWS)
    page = min(max(page, 1), pages)
    names, worst = _telling_values(batch), batch.worst_utilisation
    indices = chosen[(page - 1) * PAGE_ROWS : page * PAGE_ROWS].tolist()
    return BatchView(
        counts=counts,
        notices=[notice.render(lang) for notice in batch.designs.notices],
        shown=shown,
        page=page,
        pages=pages,
        titled=any(batch.designs.titles),
        columns=[batch.named[name] for name in names],
        rows=[_row(batch, index, names, float(worst[index]), lang) for index in indices],
    )


def _telling_values(batch: Batch) -> list[str]:
    """The first few inputs that tell the rows apart, then the calculator's main results."""
    given = {name: column for name, column in batch.designs.numbers.items() if name in batch.values}
    varied = [name for name, column in given.items() if len(np.unique(column[~np.isnan(column)])) > 1]
    inputs = (varied or list(given))[:_MOST_INPUTS_SHOWN]
    return [name for name in dict.fromkeys([*inputs, *batch.calculator.headline]) if name in batch.values]


def _row(batch: Batch, index: int, names: list[str], utilisation: float, lang: str) -> RowView:
    designs = batch.designs
    title = designs.titles[index] if designs.titles else ""
    try:
        typed = to_typed(batch.calculator.inputs, designs.raw(index), lang) | {METHOD: batch.calculator.source}
        query = address("", typed | {"_title": title}, lang) if any(typed.values()) else ""
    except Refusal:
        query = ""
    return RowView(
        number=designs.rows[index],
        title=title,
        verdict=int(batch.verdicts[index]),
        utilisation=None if np.isnan(utilisation) else utilisation,
        cells=[_cell(batch, name, index, lang) for name in names],
        errors=batch.errors(index, lang),
        warnings=batch.remarks(index, lang),
        query=query,
    )


def _cell(batch: Batch, name: str, index: int, lang: str) -> str:
    given = batch.designs.numbers.get(name)
    if given is not None and not np.isnan(given[index]):
        return format_number(float(given[index]), lang, digits=6)
    value = float(batch.values[name][index])
    return "" if np.isnan(value) else Quantity(name, name, batch.named[name].unit, value).render(lang)
