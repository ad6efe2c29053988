"""`own` as it is listed, with the text that its page opens on."""

from app.calculators.own.compiler import compiled
from app.calculators.own.templates import EXAMPLE, template_text

CALCULATOR = compiled(template_text(EXAMPLE, "en"))
