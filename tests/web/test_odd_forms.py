"""Forms filled in carelessly or tampered with, on every live page."""

import random

import pytest

from tests.pages import parsed

TEXTS = [
    "",
    " ",
    "0",
    "-1",
    "1",
    "7",
    "1e300",
    "1e-300",
    "nan",
    "9" * 400,
    "1,250",
    "1; 2; 3",
    "=a.b*",
    "²",
    "\0",
    "yes",
]
TEXTS += ["<b>{x}</b>", "12 кН", "[]", "{}", '[{"vary": 1}]', '{"parts": [{}]}', "a.b", "loads.1.x", "😀", "x\ty\n1\t2"]
NAMES = ["_do", "_id", "_base", "_sweeps", "_packed", "_open", "_part", "_picking", "own.sigma", "title_block.section"]
NAMES += ["loads", "loads.1", "loads.0.x", "loads.1.x.y", "loads.1.x@from", "supports.1", "T@from", "from", "", "."]
PAGES = ["/calc/key", "/calc/shaft", "/calc/speed-box", "/calc/key/sweep", "/calc/shaft/sweep", "/gost-iso"]
PAGES += ["/examples/conveyor", "/examples/harvester", "/project"]


@pytest.mark.parametrize("path", PAGES)
def test_no_form_breaks_the_server(client, path):
    rng, first = random.Random(path), client.get(path)
    page = first
    for _turn in range(60):
        form = parsed(page).get_element_by_id("live")
        typed = dict(form.form_values())
        for _change in range(rng.randint(0, 2)):
            typed[rng.choice(rng.choice([list(typed) or NAMES, NAMES]))] = rng.choice(TEXTS)
        for select in rng.sample(selects := form.xpath(".//select[option]"), min(len(selects), rng.randint(0, 1))):
            typed[select.name] = rng.choice(select.value_options)
        button = rng.choice([each for each in form.xpath(".//button") if "report." not in each.get("formaction", "")])
        if button.get("name"):
            typed[button.get("name")] = button.get("value", "")
        reply = client.post(button.get("formaction") or form.action, data=typed)
        assert reply.status_code < 500
        page = reply if 'id="live"' in reply.text and rng.random() < 0.7 else first
