"""`own` as it is listed, with the text that its page opens on."""

from dataclasses import replace

from app.calculators.own.compiler import TITLE, compiled
from app.calculators.own.templates import EXAMPLE, template_text

CALCULATOR = replace(compiled(template_text(EXAMPLE, "en")), title=TITLE)
