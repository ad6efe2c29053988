import pytest

from app.catalog.splines import SIZES
from app.reports.printed import print_sheet
from tests.worked import refused_fields, run

BLOCK = {"T": 320, "l": 45}


def designation(sheet):
    return next(row.text for row in print_sheet(sheet, "en").tables[0].rows if row.text)


@pytest.mark.parametrize("size", [{"size": "8×36×42"}, {"size": "8 х 36 х 42"}, {"z": 8, "d": 36, "D": 42}])
def test_standard_size_brings_its_chamfer_and_radius(size):
    sheet = run("spline", BLOCK, **size)
    assert sheet["sigma"] == pytest.approx(2 * 320e3 / (39 * 8 * (3 - 0.4 - 0.3) * 45 * 0.75))
    assert designation(sheet) == "Spline 8×36×42×7 GOST 1139-80"


def test_every_standard_size_finds_its_own_row():
    for name, row in SIZES.items():
        sheet = run("spline", BLOCK, size=name)
        assert (sheet["b"], sheet["chamfer"]) == (float(row["tooth_width_mm"]), float(row["chamfer_mm"]))
        assert "pitch" not in " ".join(print_sheet(sheet, "en").warnings)


def test_own_size_claims_no_standard():
    sheet = run("spline", BLOCK, z=7, d=26, D=32)
    assert "GOST" not in designation(sheet)
    assert not print_sheet(sheet, "en").sources


def test_least_length_is_the_edge_of_passing():
    sliding = {**BLOCK, "size": "8x36x42", "joint": "sliding-unloaded"}
    least = run("spline", sliding)["l_min"]
    assert run("spline", sliding, l=least * 1.001).passed
    assert not run("spline", sliding, l=least * 0.999).passed


@pytest.mark.parametrize(
    ("inputs", "field"),
    [({"D": 36}, "D"), ({"D": 37}, "D"), ({"chamfer": 2.7}, "chamfer"), ({"joint": "sliding-loaded"}, "hardened")],
)
def test_refusals(inputs, field):
    assert refused_fields("spline", {**BLOCK, "z": 8, "d": 36, "D": 42}, **inputs) == [field]


@pytest.mark.parametrize(
    "size", ["8x36x40x7", "Шліци 8×36×40×7 ГОСТ 1139-80", "D-8×36×40H7/h6×7F10/h9", "d–8х36H7/e8х40H12/a11х7D9/f8"]
)
def test_full_designation(size):
    assert run("spline", T=100, l=40, size=size)["d_m"] == 38


def test_designation_with_another_width_is_refused():
    assert refused_fields("spline", T=100, l=40, size="8x36x40x9") == ["size"]


def test_slender_splines_are_named_as_unchecked():
    sheet = run("spline", T=100, l=40, z=20, d=26, D=32)
    assert "bending and shear" in " ".join(each.render("en") for each in sheet.unchecked)
