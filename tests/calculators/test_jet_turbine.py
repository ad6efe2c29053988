import pytest

from tests.worked import CASES, refused_fields, run, warnings_of

ACTUATOR = CASES["actuator-turbine"]["inputs"]


def test_air_nozzle_matches_the_isentropic_tables_at_mach_2():
    # At Mach 2, p₀/p = 7.824, A/A* = 1.6875 and λ = 1.633.
    sheet = run("jet-turbine", gas="air", p0=0.7824, p_ambient=0.1, G=0.1, D=200, throat_ratio=1, leakage=0)
    assert [sheet["lambda_exit"], 1 / sheet["q"], sheet["m"]] == pytest.approx([1.633, 1.6875, 0.6847], rel=1e-4)


def test_second_pressure_is_the_same_nozzle():
    sheet = run("jet-turbine", ACTUATOR, p0_second=5.5)
    again = run("jet-turbine", ACTUATOR, p0=5.5, G=sheet["G_second"])
    assert [again["d_feed"], again["power"]] == pytest.approx([sheet["d_feed"], sheet["power_second"]])


def test_speed_is_sonic_at_the_least_pressure():
    least = run("jet-turbine", ACTUATOR)["p0_min"]
    assert run("jet-turbine", ACTUATOR, p0=least * 1.000001)["lambda_exit"] == pytest.approx(1, rel=1e-5)


def test_start_is_checked_only_against_a_load():
    assert [run("jet-turbine", ACTUATOR, T_load=load).passed for load in (None, 2.3, 2.4)] == [None, True, False]


def test_warnings():
    assert not run("jet-turbine", ACTUATOR).warnings
    assert "1.2 to 2" in warnings_of(run("jet-turbine", ACTUATOR, throat_ratio=2.5))
    assert "too narrow" in warnings_of(run("jet-turbine", ACTUATOR, G=0.001))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"p0": 0.3}, "p0"),
        ({"p0": 0.05}, "p0"),
        ({"p0_second": 0.3}, "p0_second"),
        ({"eta": 1.1}, "eta"),
        ({"duct_ratio": 1.4}, "duct_ratio"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("jet-turbine", ACTUATOR, **inputs) == [field]


def test_the_turbine_must_start_at_the_second_pressure_too():
    turbine = {"p0": 2, "G": 0.04, "D": 200, "T_load": 1.4}
    low = run("jet-turbine", turbine, p0_second=1)
    # The same nozzle passes half the gas at half the pressure.
    assert low["T_start_second"] == pytest.approx(run("jet-turbine", turbine, p0=1, G=0.02)["T_start"])
    assert run("jet-turbine", turbine).passed and not low.passed


def test_half_of_another_gas_is_named():
    assert "another gas" in warnings_of(run("jet-turbine", p0=2, G=0.04, D=200, R=287))
