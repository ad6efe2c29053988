"""The templates against the theses' side chapters, recomputed from their inputs without rounding."""

import pytest

from app.calculators import find
from app.calculators.own.templates import TEMPLATES, retold, template_text
from app.locale import LANGUAGES
from tests.rework import assert_rows_rework

PUMP_BLANK = {"m": 19.337, "m_f": 39.62, "D": 280, "L": 98, "rho": 7850, "c": [3.52, 2.84], "c_s": [0.3, 0.3]}
PUMP_FACTORS = {"k_2": 0.83, "k_3": 1.2, "k_4": 1, "k_5": 1}
SHAPER_LEVEL = {"x_b": [0.79, 1, 1.1, 1, 0.9, 1, 0.93], "x": [1, 1.1, 1.2, 1, 1, 1.3, 1.22], "s": [1] * 7}
HARVESTER_EFFECT = {"Z": [570.8, 181], "b": 1, "T": [74.9, 224], "U": [0, 0], "K": [2854, 905.1]}

RECOMPUTED = [
    ("manufacturability", {}, {"IT_m": 12.38, "K_T": 0.919, "R_m": 2.481, "K_R": 0.403, "K_m": 0.710}),
    ("manufacturability", {"IT": [6, 7, 12, 14], "n_T": [6, 1, 2, 13]}, {"IT_m": 11.32}),
    ("manufacturability", {"R": [3, 4, 5], "n_R": [13, 2, 7]}, {"R_m": 3.73, "K_R": 0.268}),
    ("mass", {}, {"m": 19.34}),
    ("blank", {}, {"m_b": 5.971, "K_m.2": 0.368, "C.1": 13.32, "C.2": 15.71, "E": 35842}),
    ("blank", PUMP_BLANK | PUMP_FACTORS, {"m_b": 47.37, "K_m.1": 0.488, "C.1": 132.82, "C.2": 126.12}),
    ("operation-time", {}, {"t_o": 35.94, "t_p": 56.45}),
    ("operation-time", {"L": [40, 8, 35], "i": [6, 6, 48], "s": [210, 300, 250], "t_a": 4.5}, {"t_p": 13.65}),
    ("machine-load", {}, {"C.2": 0.195, "C.5": 1.621, "C.7": 0.522, "S_Sigma": 9, "eta_t.4": 0.731, "eta_Pm": 0.2355}),
    ("production-type", {}, {"O.1": 1.014, "O.8": 3.255, "O_Sigma": 22.79, "K": 2.85}),
    ("technical-level", {}, {"Q": 1.067}),
    ("technical-level", SHAPER_LEVEL | {"w": [0.4] + [0.1] * 6}, {"Q": 1.198}),
    ("unit-cost", {}, {"R.1": 5.409, "K.2": 28.05, "I.1": 26.41, "I.2": 19.04, "Z.1": 34.86, "Z.2": 24.65}),
    ("economic-effect", {}, {"E": 317509}),
    ("economic-effect", HARVESTER_EFFECT, {"E": 2315}),
    ("preparation", {}, {"n_Sigma": 147.8, "T_d": 4198, "T_p": 752}),
    ("preparation", {"T": [4190, 810.8, 4190]}, {"B": 576939}),
    ("machine-price", {}, {"M": 24567, "W": 8120, "F": 14684, "C_w": 284172, "C": 294900, "P": 353880}),
    # The thesis has the load factors upside down in the growth, which must be the ratio of its own outputs.
    ("equal-output", {}, {"n": 196.9, "B.1": 4113, "B.2": 7449, "b": 7449 / 4113, "K": 8405}),
    ("equal-output", {"B": [4679, 7478]}, {"C.1": 1.452, "C.2": 0.750, "R_c.1": 2.283, "R_c.2": 1.474}),
    ("running-costs", {}, {"C_w.1": 32230, "C_e.2": 14740, "C_s.1": 2352, "U.1": 61583, "U.2": 40679}),
    # The thesis has no numbers. Wages are 48·1.1·1.22; stops add 1% to the 40 t shed in a harvest of ten days.
    ("restoration", {}, {"C_m": 28.8 + 47, "C_0": 20, "C_w": 64.416, "C_e": 21, "C_t": 3, "Q": 0.4}),
    ("lighting", {}, {"h": 5.7, "i": 2.39, "n": 195, "N": 98}),
]


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize(("name", "inputs", "expected"), RECOMPUTED, ids=[each[0] for each in RECOMPUTED])
def test_recomputed_values(name, inputs, expected, lang):
    sheet = find("own", template_text(name, lang, inputs)).run({})
    assert {value: sheet[value] for value in expected} == pytest.approx(expected, rel=0.0013)


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", TEMPLATES)
def test_it_passes_without_warnings_and_prints_true(name, lang):
    text = template_text(name, lang)
    sheet = find("own", text).run({})
    assert (sheet.warnings, sheet.passed is not False, "|" in text) == ([], True, False)
    assert assert_rows_rework(sheet, lang) > 0
    assert retold(text, "uk") == template_text(name, "uk")
    assert name in [each[0] for each in RECOMPUTED]


def test_a_template_is_fitted_to_a_case():
    inputs = {"t": [56.46, 13.65], "t_o": [35.95, 8.03], "P": [3.47, 2.1], "P_m": [14, 2.8]}
    text = template_text("machine-load", "uk", inputs, rows=[["Токарна", "Свердлильна"]], without=["N", "F", "k"])
    sheet = find("own", text).run({})
    assert (sheet["eta_t.1"], sheet["eta_P.2"]) == pytest.approx((0.637, 0.75), abs=0.0005)
    assert not {"N", "C.1", "S_Sigma"} & set(sheet.values)
    assert sheet.listings[-1].rows[1][0] == "Свердлильна"
