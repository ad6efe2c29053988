"""The editor of a calculator that the user writes."""
