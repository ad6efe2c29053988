"""Whose value a label names: “Number of teeth, pinion”, which in Ukrainian is «Число зубців шестірні»."""

from dataclasses import dataclass
from typing import Self

from app.locale import Message, _


@dataclass(frozen=True, slots=True)
class Owner(Message):
    """A part that has values: `PINION = Owner.named(_("pinion"), _("of the pinion"))`. It reads as its name."""

    genitive: Message | None = None

    @classmethod
    def named(cls, name: Message, genitive: Message) -> Self:
        return cls(name.text, name.params, genitive)


@dataclass(frozen=True, slots=True)
class _Inflected(Message):
    def render(self, lang: str) -> str:
        (_key, label), (_other, owner) = self.params
        assert isinstance(label, Message) and isinstance(owner, Owner) and owner.genitive
        name = label.render(lang)
        # After a clause or a remark in brackets, a genitive would seem to belong to that.
        if lang == "uk" and not {",", "(", ":"} & set(name):
            return f"{name} {owner.genitive.render(lang)}"
        return Message.render(self, lang)


def owned(label: Message, owner: Message | None) -> Message:
    if owner is None:
        return label
    listed = _("{label}, {owner}", label=label, owner=owner)
    return _Inflected(listed.text, listed.params) if isinstance(owner, Owner) else listed


def uninflected(title: Message) -> Message:
    """The same title with its owner after a comma, as the headings of older spreadsheets have it."""
    return Message(title.text, title.params)
