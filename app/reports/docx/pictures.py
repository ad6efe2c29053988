"""A Word file's pictures. python-docx searches the whole document for each one, so they are linked here."""

from html import escape
from typing import Any

import resvg_py
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from app.paths import FONTS
from app.reports.outline.blocks import Picture

_DOTS_PER_MM = 180 / 25.4  # Drawing the pictures is most of a file's time, and grows as the square of this.
_FONT_FILES = [str(path) for path in sorted(FONTS.glob("Liberation*.ttf"))]


class Pictures:
    """One that recurs is drawn and stored once."""

    def __init__(self, word: Any) -> None:
        self._document = word.part
        self._links: dict[tuple[str, int], str] = {}
        self._count = 0

    def run(self, picture: Picture) -> str:
        width, height = picture.size
        self._count += 1
        link = self._link(picture.figure.svg, round(width * _DOTS_PER_MM))
        extent, name = f'cx="{Mm(width)}" cy="{Mm(height)}"', f'id="{self._count}" name="Picture {self._count}"'
        return (
            f'<w:r><w:drawing><wp:inline {nsdecls("wp", "a", "pic", "r")} distL="0" distR="0"><wp:extent {extent}/>'
            f'<wp:docPr {name} descr="{escape(picture.figure.title)}"/><a:graphic>'
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{link}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def _link(self, svg: str, pixels: int) -> str:
        if (svg, pixels) not in self._links:
            png = resvg_py.svg_to_bytes(
                svg_string=svg, width=pixels, background="#ffffff", font_files=_FONT_FILES, skip_system_fonts=True
            )
            name = f"picture{len(self._links) + 1}"
            part = Part(PackURI(f"/word/media/{name}.png"), CONTENT_TYPE.PNG, bytes(png), self._document.package)
            self._document.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, part, name)
            self._links[svg, pixels] = name
        return self._links[svg, pixels]
