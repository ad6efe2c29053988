"""Templates, and the responses made from them."""

import hashlib
import re
from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from urllib.parse import quote

from fastapi import Request, Response
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from app import __version__
from app.calculators import find
from app.drafting import has_drawings
from app.drawings.reducer import overview
from app.engine import Expr, Message, Offer
from app.engine.symbols import symbol_node
from app.engine.units import Unit
from app.locale import LANGUAGES, _, localize, translate
from app.paths import STATIC, TEMPLATES
from app.projects.chapters import note_numbers
from app.projects.offers import Offers, outdated
from app.projects.placeholders import title_at
from app.projects.prose import fill
from app.projects.quoting import complaints, quotable, unknown_names
from app.reports.mathml import mathml
from app.reports.printed import verdict
from app.reports.unconfirmed import unconfirmed
from app.studies.slips import Written
from app.web.address import address
from app.web.context import LANGUAGE_COOKIE, language_of, set_cookie
from app.web.forms import to_typed
from app.web.projects.confirming import doubts
from app.web.projects.presses import change_press, offer_press
from app.web.sheet_rows import sheet_rows
from app.web.sheet_view import headline

_LOCALIZED = (Message, Expr, Unit, float)


@cache
def environment(lang: str) -> Environment:
    """One for each language, so that messages and numbers print themselves in it."""
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: localize(value, lang) if isinstance(value, _LOCALIZED) else value,
    )
    templates.globals.update(_=_, lang=lang, static=static_url, version=__version__, verdict=verdict, headline=headline)
    templates.tests["drawable"] = has_drawings
    templates.filters.update(
        math=lambda node: Markup(mathml(node)),
        symbol=lambda symbol: Markup(mathml(symbol_node(symbol, lang))),
        localize=lambda value: localize(value, lang),
        with_math=lambda message: _with_math(message, lang),
        sheet_rows=sheet_rows,
        reused=_reused,
        svg=lambda figure: Markup(figure.svg),
        layout=lambda evaluation: overview(evaluation, lang),
        live=lambda text, evaluation: fill(text, evaluation.sheets, lang) if "{{" in text else text,
        note_numbers=note_numbers,
        doubts=lambda evaluation: doubts(evaluation, lang),
        offers_in=lambda outcome, project: Offers(project, outcome, lang),
        offer_press=offer_press,
        quotable=lambda evaluation, name: quotable(evaluation, name, lang),
        unknown_names=unknown_names,
        complaints=complaints,
        input_title=lambda path, part, numbered=True: title_at(part.calculator.inputs, path, numbered),
        outdated=outdated,
        change_press=change_press,
        unconfirmed=unconfirmed,
        offer_url=lambda offer: offer_url(offer, lang),
    )
    return templates


def _with_math(value: object, lang: str) -> str:
    """A message with the formulas in it typeset. Markup escapes all the rest."""
    if isinstance(value, Written):
        return Markup(mathml(value.node(lang)))
    if not isinstance(value, Message):
        return localize(value, lang)
    return escape(translate(value.text, lang)).format(**{name: _with_math(each, lang) for name, each in value.params})


@lru_cache(maxsize=4096)
def _reused(view: Hashable, macro: Callable[[Hashable], Markup]) -> Markup:
    """Few of a form's fields change between two keystrokes."""
    return macro(view)


def page(request: Request, name: str, /, *, status: int = 200, **context: object) -> HTMLResponse:
    """Render templates/pages/`name`.html. Pass `switch` if the other language's address is not this one's."""
    lang = language_of(request)
    if "switch" not in context:
        other = other_language(lang)
        url = request.url.include_query_params(lang=other)
        context["switch"] = f"?{url.query}" if request.method == "GET" else f"/?lang={other}"
    response = HTMLResponse(_rendered(environment(lang).get_template(f"pages/{name}.html"), context), status)
    response.headers["Vary"] = "Accept-Language, Cookie"
    if request.query_params.get("lang") == lang != request.cookies.get(LANGUAGE_COOKIE):
        set_cookie(request, response, LANGUAGE_COOKIE, lang)
    return response


def _rendered(template: Template, values: dict[str, object]) -> str:
    """A page's own macros form a cycle with its context, which would keep its sheets until a slow collection."""
    context = template.new_context(values)
    try:
        return "".join(template.root_render_func(context))
    finally:
        context.vars.clear()


def other_language(lang: str) -> str:
    return next(other for other in LANGUAGES if other != lang)


def offer_url(offer: Offer, lang: str) -> str:
    return address(f"/calc/{offer.calculator}", to_typed(find(offer.calculator).inputs, offer.inputs, lang), lang)


def download(data: bytes, media_type: str, title: str, extension: str) -> Response:
    """A file named after the user's title, of which only words and dashes reach the header."""
    name = "-".join(re.findall(r"[\w’]+", title))[:80] or "drivesheet"
    fallback = name if name.isascii() else "drivesheet"
    disposition = f"attachment; filename=\"{fallback}.{extension}\"; filename*=UTF-8''{quote(name)}.{extension}"
    return Response(data, media_type=media_type, headers={"Content-Disposition": disposition})


@cache
def static_url(name: str) -> str:
    """The address changes with the content, so browsers may keep the file."""
    return f"/static/{name}?v={hashlib.sha256((STATIC / name).read_bytes()).hexdigest()[:8]}"
