"""What a route may ask for by the type of a parameter."""

from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Request, Response

from app.calculators import find
from app.engine import Calculator, Refusal
from app.locale import LANGUAGES
from app.storage.keys import is_key, new_key
from app.storage.store import Store
from app.web.address import Typed, unpack

LANGUAGE_COOKIE, AUTHOR_COOKIE = "drivesheet_lang", "drivesheet_author"
MAX_FORM_FIELDS = 20_000
MAX_FIELD_BYTES = 2_000_000
_COOKIE_SECONDS = 400 * 24 * 3600  # The longest that browsers allow; every visit to one's cases renews it.


def language_of(request: Request) -> str:
    for asked in (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE)):
        if asked in LANGUAGES:
            return asked
    weighted = []
    for entry in request.headers.get("accept-language", "").lower().split(",")[:20]:
        tag, _separator, weight = entry.replace(" ", "").partition(";q=")
        if tag.split("-")[0] in LANGUAGES and weight.strip("0.") + ("" if weight else "1"):
            weighted.append(((weight or "1").rstrip("0").rstrip("."), tag.split("-")[0]))
    return max(weighted, key=lambda pair: pair[0], default=("", "en"))[1]


def set_cookie(request: Request, response: Response, name: str, value: str) -> None:
    secure = request.url.scheme == "https"
    response.set_cookie(name, value, max_age=_COOKIE_SECONDS, httponly=True, samesite="lax", secure=secure)


def posted_without_script(request: Request) -> bool:
    """Only a redirect can then put the form into the address."""
    return request.method == "POST" and "hx-request" not in request.headers


class Refused(HTTPException):
    """A refusal with a status of its own."""

    def __init__(self, status: int, refusal: Refusal, headers: dict[str, str] | None = None) -> None:
        super().__init__(status, headers=headers)
        self.refusal = refusal


# These do no waiting; being `async` only spares each a trip to the thread pool.
async def _language(request: Request) -> str:
    return language_of(request)


async def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


async def _author(request: Request) -> str:
    key = request.cookies.get(AUTHOR_COOKIE, "")
    return key if is_key(key) else new_key()


async def _calculator(calculator: str) -> Calculator:
    try:
        return find(calculator)
    except Refusal as refusal:
        raise Refused(404, refusal) from None


async def submitted(request: Request) -> Typed:
    if request.method != "POST":
        return unpack(request.query_params)
    if request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        # The standard library reads these several times faster than Starlette, and every keystroke sends one.
        body = (await request.body()).decode(errors="replace")
        try:
            return unpack(dict(parse_qsl(body, keep_blank_values=True, max_num_fields=MAX_FORM_FIELDS)))
        except ValueError:
            raise HTTPException(400) from None
    form = await request.form(max_files=1, max_fields=MAX_FORM_FIELDS, max_part_size=MAX_FIELD_BYTES)
    return unpack({name: value for name, value in form.items() if isinstance(value, str)})


Lang = Annotated[str, Depends(_language)]
Storage = Annotated[Store, Depends(_store)]
Author = Annotated[str, Depends(_author)]  # New for a browser without the cookie; set it when saving.
TheCalculator = Annotated[Calculator, Depends(_calculator)]  # From `{calculator}` in the path.
Submitted = Annotated[Typed, Depends(submitted)]  # The posted form, or the address's query.
