"""The time standard of an operation."""

from app.engine import Auto, Calculator, Expr, Group, Inputs, Number, OptionalNumber, Physics, Sheet, Trend, _
from app.engine.functions import const, maximum, rounded
from app.engine.units import MINUTE, ONE

BATCH = Group(_("Set-up and batch"))


class PieceTimeInputs(Inputs):
    t_main = Number(_("Main (cutting) time"), MINUTE, above=0, max=1e5, symbol=_("t_main"))
    t_auxiliary = Number(
        _("Auxiliary time"),
        MINUTE,
        min=0,
        max=1e5,
        symbol=_("t_aux"),
        help=_("Loading, clamping, working the controls and measuring."),
    )
    k_auxiliary = Number(_("Factor on the auxiliary time"), default=1, above=0, max=10, symbol=_("k_aux"))
    service_share = Number(
        _("Share for servicing and rest"),
        default=0.08,
        min=0,
        below=1,
        symbol="alpha",
        help=_("A share of the operative time: 0.08 is 8%."),
    )

    t_setup = Number(_("Set-up time of a batch"), MINUTE, default=0, min=0, max=1e5, symbol=_("t_setup"), group=BATCH)
    batch = Auto(
        _("Parts in a batch"),
        min=1,
        max=1e9,
        whole=True,
        symbol="n",
        group=BATCH,
        help=_("Leave empty to find it from the yearly output."),
    )
    yearly_output = OptionalNumber(_("Parts made in a year"), min=1, max=1e9, symbol="N", group=BATCH)
    launch_days = OptionalNumber(_("Days between launches of a batch"), above=0, max=366, symbol="a", group=BATCH)
    working_days = Number(_("Working days in a year"), default=254, min=1, max=366, symbol="F", group=BATCH)


def calculate(sheet: Sheet, job: PieceTimeInputs) -> None:
    sheet.table(_("Time standard of the operation"))
    operative = job.t_main + job.t_auxiliary * job.k_auxiliary
    t_operative = sheet.step("t_operative", _("Operative time"), MINUTE, operative, symbol=_("t_op"))
    t_piece = sheet.step("t_piece", _("Piece time"), MINUTE, t_operative * (1 + job.service_share), symbol=_("t_pc"))
    batch = sheet.auto(job.batch, lambda: _batch(sheet, job))
    _guard(sheet, job, batch)
    costing = t_piece + job.t_setup / batch
    t_costing = sheet.step("t_costing", _("Piece time with set-up"), MINUTE, costing, symbol=_("t_cost"))
    sheet.step("t_batch", _("Time for the whole batch"), MINUTE, t_costing * batch, symbol=_("t_batch"))
    sheet.step("hourly_output", _("Parts made in an hour"), ONE, 60 / t_costing, symbol="Q")


def _guard(sheet: Sheet, job: PieceTimeInputs, batch: Expr) -> None:
    usual = _("Servicing and rest seldom take over a quarter of the operative time.")
    sheet.warn(job.service_share > 0.25, usual, field="service_share")
    if job.batch.given is not None and job.yearly_output is not None:
        sheet.warn(batch > job.yearly_output, _("The batch is larger than the yearly output."), field="batch")
        unused = _("The given batch is taken, and the days between launches are not used.")
        sheet.warn(job.launch_days is not None, unused, field="launch_days")


def _batch(sheet: Sheet, job: PieceTimeInputs) -> Expr:
    if job.yearly_output is None and job.launch_days is None:
        message = _(
            "To share out the set-up time, enter the batch, or the yearly output and the days between launches."
        )
        sheet.refuse("batch", job.t_setup > 0, message)
        return const(1)
    output, days = job.need("yearly_output"), job.need("launch_days")
    sheet.refuse("launch_days", days > job.working_days, _("This is more than the working days of a year."))
    return maximum(rounded(output * days / job.working_days), 1)


CALCULATOR = Calculator(
    slug="piece-time",
    title=_("Time standard"),
    summary=_("Operative, piece and costing time of an operation, with the set-up shared over a batch."),
    keywords=_("norm labour rate cycle time batch set-up costing"),
    inputs=PieceTimeInputs,
    method=calculate,
    example={"t_main": 2.4, "t_auxiliary": 0.9, "t_setup": 20, "yearly_output": 12000, "launch_days": 6},
    headline=("t_operative", "t_piece", "t_costing", "batch"),
    unchecked=(_("scrap and idle time of the machine"),),
    detail=("t_batch", "hourly_output"),
    physics=Physics(
        worsen=tuple(Trend(name, values=("t_costing",)) for name in ("t_main", "t_auxiliary", "t_setup")),
        improve=(Trend("yearly_output", values=("t_costing",)),),
        steps={"batch": "A batch is a whole number of parts."},
    ),
)
