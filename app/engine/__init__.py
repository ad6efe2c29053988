"""Everything a calculator is written with. The engine knows no machine part."""

from app.engine.calculator import Calculator
from app.engine.errors import Problem, Refusal
from app.engine.expression import Condition, Expr, Operand, Quantity, Source
from app.engine.fields import MAIN, Auto, Choice, Flag, Group, Number, OptionalNumber, Override, Text
from app.engine.inputs import Inputs
from app.engine.lists import Numbers, Rows, in_row
from app.engine.offers import Offer
from app.engine.physics import Physics, Reversal, Trend
from app.engine.remedies import Remedy
from app.engine.sheet import Sheet
from app.locale import Message, _, verbatim

__all__ = [
    "MAIN",
    "Auto",
    "Calculator",
    "Choice",
    "Condition",
    "Expr",
    "Flag",
    "Group",
    "Inputs",
    "Message",
    "Number",
    "Numbers",
    "Offer",
    "Operand",
    "OptionalNumber",
    "Override",
    "Physics",
    "Problem",
    "Quantity",
    "Refusal",
    "Remedy",
    "Reversal",
    "Rows",
    "Sheet",
    "Source",
    "Text",
    "Trend",
    "_",
    "in_row",
    "verbatim",
]
