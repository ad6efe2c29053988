"""Reading a page as a browser without JavaScript does."""

from lxml import html


def parsed(response):
    return html.fromstring(response.text)


def form_of(response):
    return dict(parsed(response).get_element_by_id("live").form_values())


def text_of(response, element_id=None):
    page = parsed(response)
    return " ".join((page.get_element_by_id(element_id) if element_id else page).text_content().split())
