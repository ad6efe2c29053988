"""A flag that is on unless it is turned off, which a form's checkbox cannot tell."""

from app.engine import Choice, Flag
from app.engine.errors import Unreadable


class YesOrNo(Choice):
    """Its first choice stands for yes and its second for no, and it takes whatever a flag does."""

    def parse(self, raw: object, lang: str) -> str:
        yes, no = self.choices
        try:
            return yes if Flag(self.label).parse(raw, lang) else no
        except Unreadable:
            return super().parse(raw, lang)
