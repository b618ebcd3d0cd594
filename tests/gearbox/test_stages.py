"""From stages to meshes: outside figures, and what kinematics and equilibrium demand of every arrangement."""

import math
from itertools import permutations

import pytest
from gearbox.gearboxes import LAST, PART_4, PART_20, alarms, pair, wind
from support import EDITIONS, PART_22

import traceable

SHAFTS = ("sun", "carrier", "ring")
Z_SUN, Z_PLANET, Z_RING = 18, 36, 93  # of the stage `second`


@pytest.fixture(scope="module")
def nrel():
    """The NREL 5 MW gearbox, as in the KISSsoft 2017 reports on GitHub in gfsReboucas/Drivetrain."""
    steel = {"rho_M": "7830 kg/m³", "c_M": "485 J/(kg·K)", "lambda_M": "50 W/(m·K)"}
    return traceable.run(wind("first", "second", K_A=1.25, **steel), **{"second.sun_planet.K_Hbeta": 2.059766942})


def at_worst(result, mesh, name):
    films = {point: film for point, film in result[f"{mesh}.lambda_GF_Y"].items() if film}  # C may be off the path
    return result[f"{mesh}.{name}"][min(films, key=films.get)]


@pytest.mark.parametrize(
    ("stage", "published", "safety"),
    [("first", (779454.877, 93.783, 1015.747), 2.641), ("second", (285900.438, 32.450, 784.475), 3.746)],
)
def test_the_published_meshes_of_the_suns(nrel, stage, published, safety):
    """The reports put K_γ into μ_m and P/n_p into θ_M, which lowers their safety by 2 %."""
    mesh = f"{stage}.sun_planet"
    found = nrel[f"{mesh}.F_t"], at_worst(nrel, mesh, "rho_n_Y"), at_worst(nrel, mesh, "p_dyn_Y")
    assert found == pytest.approx(published, rel=5e-4)
    assert 1.01 < nrel[f"{mesh}.S_lambda"] / safety < 1.03


def test_the_figures_of_a_second_implementation(nrel):
    for stage, figures in {"first": (77.637, 0.38619), "second": (78.060, 0.54463)}.items():
        found = [nrel[f"{stage}.sun_planet.{name}"] for name in ("theta_M", "lambda_GF_min")]
        assert found == pytest.approx(figures, rel=1e-4)
    for stage, figures in {"first": (149.141, 475.248, 0.36330), "second": (163.801, 260.896, 0.93886)}.items():
        found = [at_worst(nrel, f"{stage}.planet_ring", name) for name in ("rho_n_Y", "p_dyn_Y", "lambda_GF_Y")]
        assert found == pytest.approx(figures, rel=1e-4)


def test_the_record_names_stage_mesh_and_gears(nrel):
    found = [(each["stage"], each["mesh"], *each["members"]) for each in nrel.record()["calculations"]]
    assert found == [
        ("first", "sun_planet", "planet", "sun"),
        ("first", "planet_ring", "planet", "ring"),
        ("second", "sun_planet", "sun", "planet"),
        ("second", "planet_ring", "planet", "ring"),
    ]
    formulas = [formula for each in nrel.record()["parts"] for formula in each["formulas"].values()]
    assert {formula["provenance"] for formula in formulas} == {"derived"}


@pytest.mark.parametrize(("input", "fixed", "output"), list(permutations(SHAFTS)))
def test_every_arrangement_balances_and_rates_as_the_stage_on_fixed_axes(input, fixed, output):
    """With the carrier's speed taken from all three members, at equal torque, nothing changes for the meshes."""
    changes = {"second.input": input, "second.fixed": fixed}
    result = traceable.run(wind("second", P="3000 kW", n_in="100 rpm", standard=PART_20), **changes)
    n, torque = ({shaft: result[f"second.{name}_{shaft}"] for shaft in SHAFTS} for name in "nT")
    assert (n[input], n[fixed]) == (100, 0)
    assert n["sun"] * Z_SUN + n["ring"] * Z_RING == pytest.approx(n["carrier"] * (Z_SUN + Z_RING), abs=1e-9)
    assert sum(torque.values()) == pytest.approx(0, abs=1e-6)
    power = {shaft: torque[shaft] * n[shaft] * math.pi / 30000 for shaft in SHAFTS}
    assert (power[input], power[output]) == pytest.approx((3000, -3000))

    against = {shaft: n[shaft] - n["carrier"] for shaft in ("sun", "ring")}
    giver = max(against, key=lambda shaft: torque[shaft] * against[shaft])
    load = {"P": None, "T_in": f"{abs(torque[giver])!r} N·m", "n_in": f"{abs(against[giver])!r} rpm"}
    star = traceable.run(wind("second", standard=PART_20, **load), **{"second.input": giver, "second.fixed": "carrier"})
    for mesh, gear_1_drives in (("sun_planet", giver == "sun"), ("planet_ring", giver == "sun")):
        assert result[f"second.{mesh}.driver"] == ("pinion" if gear_1_drives else "wheel")
        assert result[f"second.{mesh}.S_B"] == pytest.approx(star[f"second.{mesh}.S_B"], rel=1e-9)
        assert result[f"second.{mesh}.F_t"] == pytest.approx(2000 * abs(torque["sun"]) / 3 / (Z_SUN * 21))
    assert (result["second.sun_planet.X_mp"], result["second.planet_ring.X_mp"]) == (2, 1)


def test_a_gearbox_of_one_stage_equals_its_pair():
    standards = [PART_22, PART_20, PART_4]
    stage = traceable.run(wind("last", standard=standards, n_in="300 rpm"))
    alone = traceable.run(pair(LAST, standards, P="5000 kW", n_1=f"{300 * 95 / 24} rpm", driver="wheel"))
    for name in ("S_lambda", "S_B", "A_FF_max"):
        assert stage[name] == pytest.approx(alone[name], rel=1e-9)


@pytest.mark.parametrize("double_helical", ["no", "yes"])
def test_a_helical_planetary_stage_equals_its_two_pairs(double_helical):
    """It states shifts alone. The centre distance and the tips follow, and the ring is typed without its sign."""
    teeth = {"m_n": "8 mm", "beta": "25 °", "b": "160 mm", "K_v": 1.1, "double_helical": double_helical}
    teeth |= {"n_p": 3, "K_gamma": 1.15}
    gears = {"sun": {"z": 27, "x": 0.2}, "planet": {"z": 33, "x": -0.2}, "ring": {"z": 93, "x": 0.2}}
    stage = {"name": "s", "kind": "planetary", "input": "sun", "fixed": "ring", **teeth, **gears}
    result = traceable.run(wind(P=None, T_in="30 kN·m", n_in="1200 rpm") | {"stage": [stage]})
    against = 1200 * 93 / 120
    at_sun = {"z_1": 27, "z_2": 33, "x_1": 0.2, "x_2": -0.2, "T_1": "10 kN·m", "n_1": f"{against} rpm"}
    at_ring = {"z_1": 33, "z_2": -93, "x_1": -0.2, "x_2": 0.2, "T_1": f"{10 * 33 / 27} kN·m"}
    for mesh, own in {"sun_planet": at_sun, "planet_ring": at_ring | {"n_1": f"{against * 27 / 33} rpm"}}.items():
        assert result[f"s.{mesh}.S_lambda"] == pytest.approx(traceable.run(pair(teeth | own))["S_lambda"], rel=1e-9)


@pytest.mark.parametrize(("flow", "share"), [("forward", 0.98 * 0.97), ("reversed", 1 / 0.98 / 0.97)])
def test_each_output_drives_the_next_input(flow, share):
    result = traceable.run(wind(flow=flow), **{"first.efficiency": 0.98, "second.efficiency": "97 %"})
    assert result["last.n_out"] == pytest.approx(12.1 * 75 / 19 * 111 / 18 * 95 / 24)
    assert result["last.P"] == pytest.approx(5000 * share)
    assert result["last.pair.driver"] == ("wheel" if flow == "forward" else "pinion")
    assert alarms(result) == []


def test_the_nearer_entry_goes_first():
    changes = {"first.Ra": "0.7 µm", "first.sun.Ra": "0.3 µm", "first.planet_ring.b": "450 mm"}
    result = traceable.run(wind("first"), **changes)
    assert [result[f"first.{gear}.Ra"] for gear in ("sun", "planet", "ring")] == [0.3, 0.7, 1.05]
    assert [result[f"first.{mesh}.b"] for mesh in ("sun_planet", "planet_ring")] == [491, 450]


@pytest.mark.parametrize("standard", [*EDITIONS, PART_20, PART_4])
def test_a_ring_is_rated_by_every_standard_and_marked_where_it_is_out_of_scope(standard):
    marked = [each for each in traceable.run(wind("first", standard=standard)).warnings if "internal teeth" in each]
    assert [each.partition(":")[0] for each in marked] == ([] if standard == PART_20 else ["first.planet_ring"])
