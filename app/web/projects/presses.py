"""The buttons that take an offer or a fix: what each sends as `_do`, and what that does to the project."""

import json
import zlib

from app.documents.parsing import mapping_at
from app.engine import Offer, Refusal, _
from app.engine.remedies import Change
from app.exchange.json_file import load_json
from app.projects.evaluation import Evaluation
from app.projects.fixes import with_change
from app.projects.offers import Offers
from app.projects.project import Part, Project

OFFER, ROUTINE, FIX = "offer", "routine", "fix"


def offer_press(offers: Offers, offer: Offer, host: int | None = None) -> str:
    """With a mark of its label, since what was typed a moment ago may have changed the list of offers."""
    mark = zlib.crc32(offer.label.render("en").encode())
    return f"{OFFER}:{offers.number_of(offer)}.{mark:x}" + ("" if host is None else f".{host}")


def change_press(part: Part, change: Change) -> str:
    return f"{FIX}:{json.dumps({'part': part.name, 'change': change}, ensure_ascii=False)}"


def pressed(evaluation: Evaluation, index: int, press: str, lang: str) -> tuple[Project, int]:
    """The changed project and the part to show, for a press made on the part at `index`. Raises Refusal."""
    project, (action, _colon, argument) = evaluation.project, press.partition(":")
    if action == FIX:
        fix = mapping_at("parts", load_json(argument.encode(errors="replace")))
        return with_change(project, str(fix.get("part")), mapping_at("parts", fix.get("change"))), index
    outcome = evaluation.outcomes[project.parts[index].name]
    if outcome.sheet:
        offers = Offers(project, outcome, lang)
        if action == ROUTINE:
            return offers.take_routine()
        for offer in offers.every:
            for host in (None, *offers.hosts(offer)):
                if press == offer_press(offers, offer, host):
                    return offers.take(offer, host)
    raise Refusal.of("parts", _("This change no longer fits the project."))
