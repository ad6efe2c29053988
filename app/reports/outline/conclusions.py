"""What a section concludes: the results, the verdict, the warnings and what was not checked."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.engine import Sheet, _
from app.projects.prose import outcomes, with_its_unit
from app.reports.outline.wording import all_met, listed, run_on
from app.reports.printed import PrintedCheck, PrintedSheet
from app.reports.voice import as_requirement

NO_CONCLUSION = _("The calculation rests on example values, so no conclusion is drawn.")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=\S{1,6}(?: |$))")


class Finding(NamedTuple):
    """One part's outcome. `name` tells it from the like parts beside it, and each check comes with its place."""

    name: str
    sheet: Sheet
    printed: PrintedSheet
    checks: Sequence[tuple[PrintedCheck, str]]


def conclusion(findings: Sequence[Finding], lang: str, *, itemised: bool) -> list[str]:
    """Its paragraphs. The results are a list if `itemised`, and else run on into the verdict."""
    opening = _("The main results are:").render(lang)
    found = [(each.name, _results(each.sheet, lang)) for each in findings]
    items = [item for name, own in found if own for item in ([f"{name} – {', '.join(own)}"] if name else own)]
    verdicts = _verdicts(findings, lang)
    if itemised or not items:
        said = [*listed(opening, items), *verdicts]
    else:
        said = [" ".join([opening, "; ".join(items).rstrip(".") + ".", *verdicts[:1]]), *verdicts[1:]]
    return [_BEFORE_UNIT.sub("\u00a0", text) for text in (*said, *remarks(findings, lang))]


def short_conclusion(findings: Sequence[Finding], lang: str, *, described: bool) -> list[str]:
    """What was chosen and the verdict. Results are repeated only where no check and no paragraph speaks for them."""
    first, *alike = findings
    checked = any(each.checks for each in findings)
    if not (checked or described or alike):
        return conclusion(findings, lang, itemised=False)
    chosen = [] if alike or not checked else _outcomes(first.sheet, lang, adopted=True)
    opening = [f"{text[0].upper()}{text[1:].rstrip('.')}."] if (text := "; ".join(chosen)) else []
    verdicts = failures(findings, lang) or [_met(findings, [], lang)] * checked
    said = [" ".join([*opening, *verdicts[:1]]), *verdicts[1:], *remarks(findings, lang)]
    return [_BEFORE_UNIT.sub("\u00a0", text) for text in said if text]


def not_checked(ways: Sequence[str], lang: str) -> list[str]:
    sentence = _("This calculation does not check: {ways}.", ways="; ".join(dict.fromkeys(ways)))
    return [sentence.render(lang)] if ways else []


def remarks(findings: Sequence[Finding], lang: str) -> list[str]:
    """A warning that holds for all the like parts names none of them."""
    holders: dict[str, list[str]] = {}
    for each in findings:
        for warning in each.printed.warnings:
            holders.setdefault(warning, []).append(each.name)
    texts = [text if len(names) == len(findings) else f"{', '.join(names)}. {text}" for text, names in holders.items()]
    if len(texts) < 2:
        return [_("Note. {remark}", remark=text).render(lang) for text in texts]
    return [_("Points to note:").render(lang), *(f"{index}.\u00a0{text}" for index, text in enumerate(texts, 1))]


def failures(findings: Sequence[Finding], lang: str) -> list[str]:
    said = []
    for each in findings:
        for check, place in ((check, place) for check, place in each.checks if not check.passed):
            verdict = _("The condition “{label}” is not met ({place}).", label=check.label, place=place).render(lang)
            said.append(
                " ".join(filter(None, (each.name and f"{each.name}.", verdict, as_requirement(check.advice, lang))))
            )
    return said


def _verdicts(findings: Sequence[Finding], lang: str) -> list[str]:
    checks = [check for each in findings for check, _place in each.checks]
    return failures(findings, lang) or ([_met(findings, checks, lang)] if checks else [])


def _met(findings: Sequence[Finding], checks: Sequence[PrintedCheck], lang: str) -> str:
    return NO_CONCLUSION.render(lang) if any(each.sheet.provisional for each in findings) else all_met(checks, lang)


def _outcomes(sheet: Sheet, lang: str, *, adopted: bool = False) -> list[str]:
    """Outside a list of results, a designation is said to be `adopted`."""
    named = (
        (_("adopted") if adopted and row.label == _("Designation") else row.label, row.text) for row in outcomes(sheet)
    )
    return [f"{run_on(label.render(lang), lang)}: {text.render(lang)}" for label, text in named]


def _results(sheet: Sheet, lang: str) -> list[str]:
    found = _outcomes(sheet, lang)
    for step in (sheet.steps[name] for name in sheet.headline if name in sheet.steps):
        value = with_its_unit(step.quantity, lang).replace(" ", "\u00a0")
        owner = f" ({step.of.render(lang)})" if step.of else ""
        found.append(f"{run_on(step.label.render(lang), lang)}{owner}: {value}")
    return found
