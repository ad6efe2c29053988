"""The gear search's page, without JavaScript."""

import html
import re

from app.engine.budget import OutOfTime
from app.studies.gear_search import EXAMPLE, Progress
from app.web.pages import search


def links(reply):
    return [html.unescape(link) for link in re.findall(r'href="(/calc/gear-stage\?[^"]+)"', reply.text)]


def test_it_opens_with_the_example_searched_and_each_result_opens_as_a_passing_case(client):
    reply = client.get("/search?lang=uk")
    assert "Маса, розмір і запас найкращих передач" in reply.text
    assert len(links(reply)) >= 5
    for link in links(reply)[:3]:
        opened = client.get(link).text
        assert "Умова міцності виконується" in opened
        assert "Умова міцності не виконується" not in opened


def test_the_button_leads_to_an_address_that_holds_the_inputs(client):
    reply = client.post("/search?lang=en", data={**EXAMPLE, "power": "12,5", "teeth": "spur"})
    assert "teeth=spur" in str(reply.url)
    assert links(reply)
    assert all("power=12.5" in link and "beta=0" in link for link in links(reply))


def test_typing_checks_the_input_without_searching(client):
    reply = client.post("/search?lang=en", data={**EXAMPLE, "power": 30}, headers={"HX-Request": "true"})
    assert "out of date" in reply.text
    assert not links(reply)


def test_bad_input_is_kept_with_a_message_by_its_field(client):
    reply = client.get("/search", params={**EXAMPLE, "n2": "<b>fast"})
    assert re.search(r'name="n2" aria-invalid="true"[^>]*value="&lt;b&gt;fast"', reply.text)
    assert not links(reply)


def test_when_nothing_passes_it_names_the_check(client):
    soft = {"treatment1": "improved", "treatment2": "improved", "hardness1": 230, "hardness2": 200}
    reply = client.get("/search", params={**EXAMPLE, **soft, "a_w_max": 100})
    assert "stopped by “Contact endurance”" in reply.text
    assert len(links(reply)) == 1
    assert "fits these limits" in client.get("/search", params={**EXAMPLE, "a_w_max": 50, "m_min": 9}).text


def test_a_slow_search_reports_progress_and_then_the_same_results(client, monkeypatch):
    monkeypatch.setattr(search, "QUIET_SECONDS", 600)
    quick = client.get("/search")
    monkeypatch.setattr(search, "QUIET_SECONDS", 0)
    slow = client.get("/search")
    assert "Pairs rated" in quick.text
    assert "of at most" not in quick.text
    assert slow.text.index("of at most") < slow.text.index("Pairs that pass")
    assert links(slow) == links(quick)
    assert slow.text.rstrip().endswith("</html>")


def test_a_search_that_runs_out_of_time_says_so_and_ends_its_page(client, monkeypatch):
    def steps(_search):
        yield Progress(1, 2)
        raise OutOfTime(30)

    monkeypatch.setattr(search, "QUIET_SECONDS", 0)
    monkeypatch.setattr(search.Search, "steps", steps)
    page = client.get("/search").text
    assert "This takes over 30 s, so it was stopped." in page
    assert page.rstrip().endswith("</html>")
