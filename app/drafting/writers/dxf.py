"""A sheet as DXF R2010, in millimetres on paper. Its dimensions are real ones, which read the part's true sizes."""

import io
from collections.abc import Sequence

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.zoom import center

from app.drafting.paper.dimensions import ARROW, OVERSHOOT
from app.drafting.paper.forms import FORMATS
from app.drafting.paper.lettering import FONT_FILE
from app.drafting.paper.marks import CHAIN, STACKED, TYPE, Circle, Dimension, Hatch, Path, Plain, Solid, Text, Vertex
from app.drafting.paper.sheets import Page

# LibreCAD picks its font by the style's name, and shows no Cyrillic in most others.
STYLE, _DIMENSION_STYLE = "lc_opengost-br", "ESKD"
_CHAIN_TYPE = "CENTER2"  # It knows line types by their names too.
_LAYERS = {"thick": "OUTLINE", "thin": "THIN", "axis": "AXES"}
_ALIGNMENTS = {0: "MIDDLE_LEFT", 0.5: "MIDDLE_CENTER", 1: "MIDDLE_RIGHT"}
# A rotated dimension with a block of its own, whose text stays where it is put.
_PLACED_LINEAR = 32 | 128


def write_dxf(page: Page) -> bytes:
    document = _blank(page)
    space = document.modelspace()
    for mark in page.marks:
        if isinstance(mark, Dimension):
            _dimension(document, mark)
        else:
            _add(space, mark)
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _blank(page: Page) -> Drawing:
    document, (across, tall) = new("R2010", units=units.MM), FORMATS[page.paper]
    document.styles.add(STYLE, font=FONT_FILE.name)
    dashes = [length * (-1) ** index for index, length in enumerate(CHAIN)]
    document.linetypes.add(_CHAIN_TYPE, [sum(CHAIN), *dashes], description="____ . ____")
    for name in (*_LAYERS.values(), "HATCH", "TEXT", "DIMENSIONS"):
        linetype = _CHAIN_TYPE if name == "AXES" else "Continuous"
        document.layers.add(name, lineweight=50 if name == "OUTLINE" else 25, linetype=linetype)
    settings = {
        "dimlfac": 1 / page.scale, "dimscale": 1, "dimtxt": TYPE, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 0,
        "dimgap": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimdec": 3, "dimzin": 8, "dimlunit": 2,
        "dimdsep": ord("," if page.lang == "uk" else "."), "dimtxsty": STYLE,
    }  # fmt: skip
    document.dimstyles.add(_DIMENSION_STYLE, dxfattribs=settings)
    # LibreCAD redraws every dimension from the header, not from its style.
    header = {f"${name.upper()}": value for name, value in settings.items()}
    header |= {"$DIMSTYLE": _DIMENSION_STYLE, "$TEXTSTYLE": STYLE, "$LWDISPLAY": 1, "$MEASUREMENT": 1}
    for name, value in header.items():
        document.header[name] = value
    space = document.modelspace()
    space.reset_limits((0, 0), (across, tall))
    space.reset_extents((0, 0, 0), (across, tall, 0))
    center(space, (across / 2, tall / 2), (across, tall))
    return document


def _dimension(document: Drawing, dimension: Dimension) -> None:
    block = document.blocks.new_anonymous_block(type_char="D")
    for stroke in dimension.strokes:
        _add(block, stroke, "DIMENSIONS")
    for piece in dimension.text.pieces:
        style = {"layer": "DIMENSIONS", "style": STYLE, "char_height": piece.height}
        entity = block.add_mtext(_escaped(piece.text), dxfattribs=style)
        entity.set_location(piece.at, piece.turn, MTextEntityAlignment[_ALIGNMENTS[piece.align]])
    # LibreCAD draws no line under a text that stands outside.
    if dimension.shelf:
        _add(document.modelspace(), Path(dimension.shelf, "thin"), "DIMENSIONS")
    attributes = {
        "layer": "DIMENSIONS",
        "dimstyle": _DIMENSION_STYLE,
        "dimtype": _PLACED_LINEAR,
        "geometry": block.name,
        "defpoint": dimension.through,
        "defpoint2": dimension.ends[0],
        "defpoint3": dimension.ends[1],
        "angle": dimension.text.turn,
        "text_midpoint": dimension.text.at,
        "text": _coded(dimension.text, dimension.pattern),
        "actual_measurement": dimension.value,
    }
    document.modelspace().new_entity("DIMENSION", attributes)


def _escaped(text: str) -> str:
    return text.replace("⌀", "%%c")


def _coded(text: Text, head: str) -> str:
    """Deviations go into the text, since LibreCAD drops a dimension's own. The space after the caret is needed."""
    if text.stacked:
        head = rf"\A1;{head}{{\H{STACKED}x;\S{text.upper}^ {text.lower};}}{text.after}"
    return _escaped(head)


def _bulged(vertices: Sequence[Vertex]) -> list[tuple[float, ...]]:
    return [(*each, 0.0)[:3] for each in vertices]


def _add(space: BaseLayout, mark: Plain, layer: str = "") -> None:
    match mark:
        case Path():
            corners, attributes = _bulged(mark.vertices), {"layer": layer or _LAYERS[mark.pen]}
            if len(corners) == 2 and not corners[0][2]:
                space.add_line(corners[0][:2], corners[1][:2], dxfattribs=attributes)
            else:
                space.add_lwpolyline(corners, "xyb", close=mark.closed, dxfattribs=attributes)
        case Circle():
            space.add_circle(mark.centre, mark.radius, dxfattribs={"layer": _LAYERS[mark.pen]})
        case Solid():
            space.add_solid(mark.points, dxfattribs={"layer": layer or "THIN"})
        case Hatch():
            hatch = space.add_hatch(color=256, dxfattribs={"layer": "HATCH"})
            hatch.set_pattern_fill("ANSI31", color=256, angle=mark.angle - 45, scale=mark.spacing / 3.175)
            for ring in mark.rings:
                hatch.paths.add_polyline_path(_bulged(ring))
        case Text():
            # Single-line text knows no formatting codes, so the user's words stay words.
            for piece in mark.pieces:
                style = {"layer": "TEXT", "style": STYLE, "height": piece.height, "rotation": piece.turn}
                entity = space.add_text(_escaped(piece.text), dxfattribs=style)
                entity.set_placement(piece.at, align=TextEntityAlignment[_ALIGNMENTS[piece.align]])
