"""A calculator's inputs as JSON Schema."""

from typing import Any

from app.engine.fields import Auto, Choice, Field, Flag, Numeric
from app.engine.inputs import Inputs
from app.engine.lists import Numbers, Rows


def json_schema(inputs: type[Inputs], lang: str) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": {name: _property(field, lang) for name, field in inputs.fields.items()},
        "required": [name for name, field in inputs.fields.items() if field.required and not field.when],
        "additionalProperties": False,
    }


def _property(field: Field[Any], lang: str) -> dict[str, Any]:
    schema: dict[str, Any] = {"title": field.title.render(lang)} | _shape(field, lang)
    if field.help:
        schema["description"] = field.help.render(lang)
    if field.default not in (None, "", ()):
        schema["default"] = field.default
    if field.when:
        schema["x-applies-when"] = {name: list(values) for name, values in field.when.items()}
    if isinstance(field, Auto):
        schema["x-automatic"] = True
    return schema


def _shape(field: Field[Any], lang: str) -> dict[str, Any]:
    if isinstance(field, Numeric):
        return {
            "type": ["integer" if field.whole else "number", "string"],
            "exclusiveMinimum" if field.low_open else "minimum": field.low,
            "exclusiveMaximum" if field.high_open else "maximum": field.high,
            "x-unit": field.unit.render(lang),
        }
    if isinstance(field, Numbers | Rows):
        items = _shape(field.item, lang) if isinstance(field, Numbers) else json_schema(field.row, lang)
        return {"type": "array", "items": items, "minItems": field.count[0], "maxItems": field.count[1]}
    if isinstance(field, Choice):
        return {"enum": list(field.choices)}
    return {"type": "boolean" if isinstance(field, Flag) else "string"}
