"""What the user fills in once for the printed sheet."""

from app.engine import Choice, Inputs, Number, Text, _

_DETAIL = {
    "": _("standard for a project, full for one calculation"),
    "brief": _("brief: inputs, results and checks"),
    "standard": _("standard: the way to each check"),
    "full": _("full: every row"),
}


class TitleBlock(Inputs):
    detail = Choice(_("Level of detail"), _DETAIL, default="")
    frame = Choice(_("Frame"), {"eskd": _("ESKD frame and title blocks"), "none": _("no frame")}, default="eskd")
    code = Text(_("Document code"))
    organisation = Text(_("Organisation"))
    department = Text(_("Department"))
    discipline = Text(_("Discipline"))
    group = Text(_("Study group"))
    variant = Text(_("Variant of the assignment"))
    developed_by = Text(_("Developed by"))
    checked_by = Text(_("Checked by"))
    standards_by = Text(_("Standards control by"))
    approved_by = Text(_("Approved by"))
    letter = Text(_("Stage letter"))
    date = Text(_("Date"))
    city = Text(_("City"))
    year = Text(_("Year"))
    section = Number(_("Section number"), default=1, min=1, max=99, whole=True, help=_("Tables are numbered after it."))
    first_page = Number(_("First page number"), default=1, min=1, max=9999, whole=True)
