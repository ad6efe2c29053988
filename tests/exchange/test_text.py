import pytest

from app.engine import Refusal
from app.exchange.json_file import load_json
from app.exchange.text import decode_text

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[('{"title": "Шестірня насоса", "T": "5 кНм"}', each) for each in (*UNICODE, "cp1251", "koi8_u")],
        *[(text, "cp1251") for text in ("T, Н·м;d\n1;2", "ДІАМЕТР ВАЛА", "steel\n40Х", "7208А", "1\u00a0250;12°")],
        *[(text, "cp1252") for text in ("d\nØ42", "A, mm²", "Größe;T, N·m")],
        ("Диаметр вала, мм", "cp866"),
    ],
)
def test_encodings(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1251"])
def test_json_takes_the_same_encodings(encoding):
    assert load_json('{"title": "Вал", "n": [1, 2.5]}'.encode(encoding)) == {"title": "Вал", "n": [1, 2.5]}


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"", "line 1"),
        (b'{\n"a": }', "line 2"),
        (b"[NaN]", "NaN"),
        (b"[-Infinity]", "Infinity"),
        (b"[1e999]", "1e999"),
        pytest.param(b"9" * 5000, "usable", id="huge"),
        (b'{"d": 1, "d": 2}', "“d” twice"),
        (b"[" * 33 + b"]" * 33, "nested"),
        pytest.param(b"[" * 100_000, "nested", id="bottomless"),
        ('["Шестірня'.encode() + b'\xff"]', "damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00", "not text"),
    ],
)
def test_bad_json_is_refused_by_the_file(data, said):
    with pytest.raises(Refusal, match=f"^file: .*{said}"):
        load_json(data)


def test_the_deepest_allowed_nesting_is_read():
    assert load_json(b"[" * 32 + b"]" * 32)
