"""One calculation, as it is stored and exchanged."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from app.calculators import find, stated, written
from app.documents.as_typed import AS_TYPED, still_true, texts_among
from app.documents.drawing_sizes import parse_drawings
from app.documents.parsing import mapping_at, parse_title_block, text_at
from app.engine import Calculator, Sheet
from app.engine.inputs import Plain
from app.studies.own_values import parse_own_values
from app.studies.sweep import Sweep, parse_saved


@dataclass(frozen=True, slots=True)
class Case:
    calculator: Calculator
    inputs: Plain
    title: str = ""
    title_block: Plain = field(default_factory=dict)
    own_values: dict[str, str] = field(default_factory=dict)
    sweeps: tuple[Sweep, ...] = ()
    as_typed: dict[str, str] = field(default_factory=dict, compare=False)
    drawings: Plain = field(default_factory=dict)

    @classmethod
    def parse(cls, raw: Mapping[str, Any], lang: str = "en") -> "Case":
        """Raises Refusal. Other keys, such as a worked case's `expect`, are passed over."""
        listed, inputs = find(raw.get("calculator")), mapping_at("inputs", raw.get("inputs"))
        calculator = written(listed, raw.get("method"), inputs)
        parsed = calculator.inputs.parse(inputs, lang)
        return cls(
            calculator=calculator,
            inputs=parsed,
            title=text_at("title", raw.get("title")),
            title_block=parse_title_block(raw.get("title_block"), lang),
            own_values=parse_own_values(mapping_at("own_values", raw.get("own_values")), lang),
            sweeps=parse_saved(calculator, raw.get("sweeps"), lang),
            as_typed=still_true(calculator.inputs, parsed, raw.get(AS_TYPED) or dict(texts_among(inputs)), lang),
            drawings=parse_drawings(raw.get("drawings")),
        )

    @property
    def given(self) -> Plain:
        """The inputs without the lists that came from the calculator's own text, and must follow it."""
        fields = self.calculator.inputs.fields
        from_text = [
            name for name, value in self.inputs.items() if isinstance(value, list) and value is fields[name].default
        ]
        return {name: value for name, value in self.inputs.items() if name not in from_text}

    def to_json(self) -> Plain:
        extras = {
            "title_block": self.title_block,
            "own_values": self.own_values,
            "sweeps": [sweep.to_json() for sweep in self.sweeps],
            AS_TYPED: self.as_typed,
            "drawings": self.drawings,
        }
        main = stated(self.calculator) | {"title": self.title, "inputs": self.given}
        return main | {name: extra for name, extra in extras.items() if extra}

    def compute(self) -> Sheet:
        return self.calculator.compute(self.inputs)

    def heading(self, lang: str) -> str:
        return self.title or self.calculator.title.render(lang)
