"""How a report refers to its tables and figures, and the sentences that several of its parts share."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, groupby

from app.drawings.canvas import Figure
from app.locale import Message, _
from app.reports.outline.blocks import Block, Paragraph, Picture
from app.reports.outline.checks import per_cent
from app.reports.printed import PrintedCheck

_NAMES = (
    "Anderson", "Brinell", "Euler", "Hertz", "Kolmogorov", "Mises", "Morse", "Poisson", "Reynolds", "Rockwell",
    "Serensen", "Vickers", "Weibull", "Young",
)  # fmt: skip


def numbering(section: int | str) -> Iterator[str]:
    return (f"{section}.{index}" for index in count(1))


def paragraphs(text: str) -> list[Paragraph]:
    """The user's own words: each line is a paragraph."""
    return [Paragraph(line.strip()) for line in re.split(r"[\r\n]+", text) if line.strip()]


def shown(
    pictures: Sequence[Figure], numbers: Iterator[str], lang: str, lead: Message, scale: float = 1.0
) -> Iterator[Block]:
    """A thesis refers to each figure before showing it. `lead` is that sentence, with a place for `{figures}`."""
    own = [next(numbers) for _figure in pictures]
    if own:
        yield Paragraph(Message(lead.text, (("figures", in_figures(own)),)).render(lang))
    yield from (captioned(figure, number, lang, scale) for number, figure in zip(own, pictures, strict=True))


def captioned(figure: Figure, number: str, lang: str, scale: float = 1.0) -> Picture:
    return Picture(_("Figure {number} – {title}", number=number, title=figure.title).render(lang), figure, scale)


def all_met(checks: Sequence[PrintedCheck], lang: str) -> str:
    if not (measured := [check for check in checks if check.measured]):
        return _("All the conditions are met.").render(lang)
    worst = max(measured, key=lambda check: check.utilisation)
    facts = {"label": worst.label, "share": per_cent(worst, lang)}
    if len(checks) == 1:
        return _("The condition “{label}” is met, with a utilisation of {share}\u00a0%.", **facts).render(lang)
    return _(
        "All the conditions are met. The one nearest to its limit is “{label}”, with a utilisation of {share}\u00a0%.",
        **facts,
    ).render(lang)


def together(texts: Sequence[str]) -> list[Paragraph]:
    """Paragraphs that no page break parts."""
    return [Paragraph(text, keep_with_next=index < len(texts)) for index, text in enumerate(texts, 1)]


def listed(opening: str, items: Sequence[str]) -> list[str]:
    lines = [
        f"–\u00a0{item.rstrip('.') + '.' if index == len(items) else item + ';'}" for index, item in enumerate(items, 1)
    ]
    return [opening, *lines] if items else []


def run_on(label: str, lang: str) -> str:
    """Inside a sentence a label starts in lower case, unless it starts with a name, as Brinell hardness does."""
    named = lang == "en" and label.startswith(_NAMES)
    word = label[1:2].islower() or label.startswith(("У ", "З ", "A "))
    return label[0].lower() + label[1:] if word and not named else label


def runs(numbers: Sequence[int]) -> str:
    """Rising numbers as 1, 2, 5–8."""
    found = [[number for _index, number in run] for _key, run in groupby(enumerate(numbers), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in found)


def place(table: str, row: int) -> Message:
    return _("table\u00a0{table}, row\u00a0{row}", table=table, row=row)


def in_tables(numbers: Sequence[str]) -> Message:
    if len(numbers) == 1:
        return _("table\u00a0{only}", only=numbers[0])
    if len(numbers) == 2:
        return _("tables\u00a0{first} and {last}", first=numbers[0], last=numbers[1])
    return _("tables\u00a0{first}–{last}", first=numbers[0], last=numbers[-1])


def in_figures(numbers: Sequence[str]) -> Message:
    if len(numbers) == 1:
        return _("figure\u00a0{only}", only=numbers[0])
    if len(numbers) == 2:
        return _("figures\u00a0{first} and {last}", first=numbers[0], last=numbers[1])
    return _("figures\u00a0{first}–{last}", first=numbers[0], last=numbers[-1])
