"""Reading a DXF sheet back with ezdxf alone, as another program would."""

import io
import math
import re
import zipfile
from functools import cache, cached_property
from itertools import combinations

import ezdxf
from ezdxf import bbox, recover
from ezdxf.fonts import fonts
from fontTools.ttLib import TTFont

from app.paths import FONTS

FONT = "OpenGostTypeB.ttf"
PAPERS = {(210, 297), (420, 297), (594, 420), (841, 594), (1189, 841)}


@cache
def font_characters():
    fonts.font_manager.scan_folder(FONTS)
    assert fonts.font_manager.has_font(FONT)
    return set(map(chr, TTFont(FONTS / FONT).getBestCmap()))


def sheets_in(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        return {name.removesuffix(".dxf"): ReadSheet(files.read(name)) for name in files.namelist() if ".dxf" in name}


class ReadSheet:
    def __init__(self, data):
        self.document, self.audit = recover.read(io.BytesIO(data))
        self.space = self.document.modelspace()

    @cached_property
    def dimensions(self):
        """Each one's text, and what it measures of the part."""
        return [
            (each.dxf.text, round(each.get_measurement() * each.override().get("dimlfac"), 6))
            for each in self.space.query("DIMENSION")
        ]

    def sizes(self, holding=""):
        return [size for text, size in self.dimensions if holding in text]

    @cached_property
    def texts(self):
        blocks = (self.document.blocks[each.dxf.geometry] for each in self.space.query("DIMENSION"))
        return [each for holder in (self.space, *blocks) for each in holder.query("TEXT MTEXT")]

    @cached_property
    def words(self):
        return " ".join(each.plain_text() for each in self.texts)

    def assert_sound(self):
        assert (self.audit.errors, self.audit.fixes) == ([], [])
        assert self.document.units == ezdxf.units.MM
        assert set(self.words.replace("Ø", "⌀")) <= font_characters()
        for each in self.space.query("DIMENSION"):
            printed = "".join(piece.text for piece in self.document.blocks[each.dxf.geometry].query("MTEXT"))
            size = each.get_measurement() * self.document.header["$DIMLFAC"]
            number = f"{size + 1e-9:.3f}".rstrip("0").rstrip(".").replace(".", chr(self.document.header["$DIMDSEP"]))
            assert printed == re.sub(r"\\A1;|{.*\\S|\^ |;}", "", each.dxf.text).replace("<>", number)
        across, tall = self.document.header["$LIMMAX"][:2]
        assert (across, tall) in PAPERS
        whole = bbox.extents(self.space, fast=True)
        assert all(map(math.isfinite, (*whole.extmin, *whole.extmax)))
        assert whole.extmin.x > 19.99 and whole.extmin.y > 4.99
        assert whole.extmax.x < across - 4.99 and whole.extmax.y < tall - 4.99
        boxes = [(each.plain_text(), bbox.extents([each], fast=True)) for each in self.texts]
        for (one, first), (other, second) in combinations(boxes, 2):
            apart = any(
                first.extmax[axis] <= second.extmin[axis] or second.extmax[axis] <= first.extmin[axis]
                for axis in (0, 1)
            )
            assert apart, (one, other, first.extmin)
