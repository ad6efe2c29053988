from app.projects.chapters import note_numbers
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.prose import fill, live

KEY = {"calculator": "key", "inputs": {"T": 267.4, "d": 42, "l": 50}}


def filled(text, lang="en"):
    return fill(text, evaluate(Project.parse({"parts": [{"name": "hub key"} | KEY]})).sheets, lang)


def test_a_live_value_has_its_unit_and_the_languages_decimal_mark():
    assert filled("{{hub key.T}} on {{ hub key.d }}") == "267.4 N·m on 42 mm"
    assert filled(live("hub key", "T"), "uk") == "267,4 Н·м"


def test_what_was_chosen_has_a_name_too():
    assert filled("{{hub key.outcome}}") == "Key 12×8×50 GOST 23360-78"


def test_an_unknown_name_stays_as_typed():
    text = "{{hub key.nothing}} {{other.T}} {{T}} {{hub key.outcome.9}} {{ 7 * 7 }} {hub key.T}"
    assert filled(text) == text


def test_like_parts_of_a_chapter_share_a_number():
    fit = {"calculator": "fit", "inputs": {"designation": "50 H7/k6"}}
    parts = [
        {"name": "task", "title": "Assignment", "text": "Words."},
        {"name": "lead", "chapter": "Shaft", "text": "Words."},
        {"name": "a", "chapter": "Shaft"} | KEY,
        {"name": "fit", "chapter": "Shaft"} | fit,
        {"name": "b", "chapter": "Shaft"} | KEY,
        {"name": "c"} | KEY,
        {"name": "d", "chapter": "Shaft"} | KEY,
    ]
    numbers = note_numbers(Project.parse({"parts": parts, "title_block": {"section": 2}}))
    assert numbers == {"task": "2", "lead": "3", "a": "3.1", "fit": "3.2", "b": "3.1", "c": "4", "d": "5"}
