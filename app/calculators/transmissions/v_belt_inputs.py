"""The inputs of `v-belt`."""

from app.calculators.transmissions.duty import SERVICE, SIZES, WrappedInputs
from app.catalog import belts
from app.engine import Auto, Choice, Number, _, verbatim
from app.engine.errors import Unreadable
from app.engine.owners import Owner
from app.engine.units import KW, MM, N

SMALL = Owner.named(_("small pulley"), _("of the small pulley"))
LARGE = Owner.named(_("large pulley"), _("of the large pulley"))


class Section(Choice):
    """It may be typed by its Cyrillic letter, unless that looks like another belt's Latin one."""

    def parse(self, raw: object, lang: str) -> str:
        letter = raw.strip().upper() if isinstance(raw, str) else ""
        if letter == "\N{CYRILLIC CAPITAL LETTER VE}":
            raise Unreadable(_("This letter may mean two belts. Enter B(Б) or C(В)."))
        if letter == "\N{CYRILLIC CAPITAL LETTER IE}":
            raise Unreadable(_("The Cyrillic Е is a larger belt than E(Д), and is not covered."))
        return belts.BY_CYRILLIC.get(letter) or super().parse(raw, lang)


class BeltInputs(WrappedInputs):
    driver = Choice(
        _("Prime mover"),
        {
            "motor": _("ordinary electric motor, turbine"),
            "engine": _("compound DC motor, engine over 600 rpm"),
            "high-torque": _("high starting torque, slower engine"),
        },
        default="motor",
        group=SERVICE,
    )
    slip = Number(_("Slip of the belt"), default=0.015, min=0, max=0.05, symbol="epsilon", group=SERVICE)
    edition = Choice(
        _("Edition of the standard"),
        {"1996": _("GOST 1284.3-96"), "1980": _("GOST 1284.3-80, as in the course books")},
        default="1996",
        group=SERVICE,
    )

    section = Section(
        _("Section of the belt"),
        {"auto": _("found by the calculation")} | dict(zip(belts.SECTIONS, map(verbatim, belts.NAMES), strict=True)),
        default="auto",
        group=SIZES,
        help=_("The Latin letter, with the Cyrillic one in brackets: B(Б) and C(В) are different belts."),
    )
    d1 = Auto(_("Datum diameter of the small pulley"), MM, min=20, max=10_000, group=SIZES)
    d2 = Auto(_("Datum diameter of the large pulley"), MM, min=20, max=10_000, group=SIZES)
    a_wanted = Auto(_("Wanted centre distance"), MM, min=20, max=20_000, symbol="a′", group=SIZES)
    L = Auto(_("Datum length of the belt"), MM, min=200, max=50_000, group=SIZES)
    z = Auto(_("Number of belts"), min=1, max=50, whole=True, group=SIZES)

    C_p = Auto(_("Service factor of the belts"), min=1, max=3)
    P0 = Auto(_("Rated power of one belt"), KW, min=0.001, max=200)
    C_alpha = Auto(_("Wrap angle factor"), min=0.3, max=1)
    C_L = Auto(_("Belt length factor"), min=0.3, max=1.5)
    C_z = Auto(_("Factor for the number of belts"), min=0.5, max=1)
    F0 = Auto(_("Initial tension in a strand of one belt"), N, min=0.1, max=1e5)
