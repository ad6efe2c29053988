"""Formulas as Word's own equations."""

from html import escape

from app.engine.markup import Call, Fenced, Fraction, Node, Radical, Run, Script, Token
from app.reports.docx.markup import type_size
from app.reports.typeset.formulas import lines_of

_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'


def equation(node: Node, size: float) -> str:
    return f"<m:oMath>{_Writer(size).write(node)}</m:oMath>"


class _Writer:
    def __init__(self, size: float) -> None:
        self._type = f"<w:rPr>{_FONT}{type_size(size)}</w:rPr>"
        self._control = f"<m:ctrlPr>{self._type}</m:ctrlPr>"

    def write(self, node: Node) -> str:
        if isinstance(node, Token):
            # LibreOffice reads a run as its own formula language, where a prime or a space would be an error.
            literal = node.kind in ("word", "space") or (node.kind == "name" and not node.text.isalpha())
            return self._run(node.text, literal=literal, italic=node.kind == "name")
        if isinstance(node, Run):
            lines = [self._line(items) for items in lines_of(node)]
            return lines[0] if len(lines) == 1 else self._made("eqArr", "".join(f"<m:e>{each}</m:e>" for each in lines))
        if isinstance(node, Script):
            kind = "sSub" if node.sup is None else "sSup" if node.sub is None else "sSubSup"
            return self._made(kind, self._parts(e=node.base, sub=node.sub, sup=node.sup))
        if isinstance(node, Fraction):
            return self._made("f", self._parts(num=node.top, den=node.bottom))
        if isinstance(node, Radical):
            if node.degree is None:
                return self._made("rad", "<m:deg/>" + self._parts(e=node.body), '<m:degHide m:val="1"/>')
            return self._made("rad", self._parts(deg=node.degree, e=node.body))
        if isinstance(node, Fenced):
            brackets = f'<m:begChr m:val="{node.left}"/><m:endChr m:val="{node.right}"/>'
            return self._made("d", self._parts(e=node.body), brackets)
        assert isinstance(node, Call)
        return self._made("func", self._parts(fName=node.spread().items[0], e=node.argument))

    def _line(self, items: list[Node]) -> str:
        """An operator left at a line's end by a break has no operand there, so it is written as text."""
        return "".join(
            self._run(f" {item.text} ", literal=True)
            if isinstance(item, Token) and item.kind == "operator" and index in (0, len(items) - 1)
            else self.write(item)
            for index, item in enumerate(items)
        )

    def _run(self, text: str, *, literal: bool, italic: bool = False) -> str:
        style = "<m:rPr><m:nor/></m:rPr>" if literal else ""
        type_ = self._type.replace(_FONT, _FONT + "<w:i/>") if italic else self._type
        return f'<m:r>{style}{type_}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'

    def _parts(self, **parts: Node | None) -> str:
        return "".join(f"<m:{tag}>{self.write(part)}</m:{tag}>" for tag, part in parts.items() if part is not None)

    def _made(self, kind: str, content: str, properties: str = "") -> str:
        return f"<m:{kind}><m:{kind}Pr>{properties}{self._control}</m:{kind}Pr>{content}</m:{kind}>"
