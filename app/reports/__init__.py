"""A computed sheet in print: on the page, as PDF and for Word."""
