"""The Word file: real tables and editable equations."""
