import pytest
from importers.samples import FOR_REXS, Rexs, imported, planetary, two_stages, values, zipped

import traceable


def driven():
    model = two_stages()
    return model.drive(model.shafts[0])


def test_xml_json_and_zip_read_alike():
    model = driven().load_case(1500, 400, 60).load_case(900, 500, 40)
    forms = (
        model.json(),
        b"\xef\xbb\xbf" + model.xml(),
        zipped({"../any name": model.json(), "a.gde": "<?xml ?><a/>"}),
    )
    in_gbk = model.xml().decode().replace("utf-8", "gbk").replace('"Part 1"', '"齿轮箱"').encode("gbk")
    assert {imported(each).text for each in (*forms, in_gbk)} == {imported(model.xml()).text}


def test_stages_stand_in_the_order_of_the_power_flow():
    found = values(driven().xml())
    assert [found[f"stage_{i}.{name}"] for i in (1, 2) for name in ("z_1", "z_2", "input")] == [
        *(20, 60, "pinion"),
        *(25, 50, "pinion"),
    ]
    result = traceable.run(imported(driven().xml()).case, **FOR_REXS)
    assert result["stage_2.pair.F_t"] == pytest.approx(2000 * 400 * 3 / 100)
    assert result["stage_2.pair.n_1"] == pytest.approx(500)


def test_a_load_that_takes_power_out_is_the_output():
    model = two_stages()
    found = values(model.drive(model.shafts[2], 250, -2400).xml())
    assert (found["T_in"], found["n_in"], found["stage_1.z_1"]) == ("400 N·m", "1500 rpm", 20)
    found = values(model.set(model.load, torque_around_u_axis=(2400, "N m")).xml())
    assert (found["T_in"], found["stage_1.z_1"], found["stage_1.input"]) == ("2400 N·m", 25, "wheel")


def test_the_speed_may_be_defined_on_another_shaft():
    model = driven()
    model.set(model.shafts[0], defines_speed=False)
    model.set(model.shafts[1], defines_speed=True, rotational_speed=(-100, "1 / min"))
    assert (values(model.xml())["n_in"], values(model.xml())["stage_1.z_1"]) == ("300 rpm", 20)


def test_load_cases_go_into_the_table_and_the_largest_torque_is_the_cases():
    model = driven().load_case(-1500, -400, 60, 80).load_case(-900, -500, 30).load_case(-900, 100, 10)
    found = values(model.xml())
    assert (found["T_in"], found["n_in"], found["theta_oil"]) == ("500 N·m", "900 rpm", "70 °C")
    assert found["load_cases"].splitlines() == [
        "T_in [N·m],n_in [rpm],Share [%],theta_oil [°C]",
        "400,1500,60,80",
        "500,900,30,70",
        "-100,900,10,70",
    ]
    result = traceable.run(imported(model.xml()).case, **FOR_REXS)
    assert all("load_case" in each for each in result.record()["calculations"])
    assert not [warning for warning in result.warnings if "column" in warning]


def test_what_the_model_lacks_is_listed_and_suffices():
    found = imported(driven().json())
    assert {name.rpartition(".")[2] for name in found.missing} == {*FOR_REXS, "Ra_1", "Ra_2"} - {"Ra"}
    assert {"SKS", "S_FZG", "stage_1.d_a1"} <= found.optional.keys()
    with pytest.raises(traceable.InputError, match="is missing"):
        traceable.run(found.case)


@pytest.mark.parametrize(("held", "entry"), [("ring", "sun"), ("ring", "carrier"), ("carrier", "sun"), ("sun", "ring")])
def test_three_planets_make_one_stage(held, entry):
    model = planetary(held)
    found = values(model.drive(model.shafts[entry]).json())
    names = ("input", "fixed", "n_p", "sun.z", "planet.x", "ring.z", "a")
    assert [found[f"stage_1.{name}"] for name in names] == [entry, held, 3, 24, 0.3, -72, "96 mm"]
    assert not any(name.startswith("stage_2") or name == "stage_1.sun.x" for name in found)


def test_the_speed_of_a_carrier_gives_that_of_the_sun():
    model = planetary()
    model.drive(model.shafts["sun"]).set(model.shafts["sun"], defines_speed=False)
    model.set(model.shafts["carrier"], defines_speed=True, rotational_speed=(100, "1 / min"))
    assert values(model.xml())["n_in"] == "400 rpm"


@pytest.mark.parametrize(("stated", "taken"), [(0.3, -0.3), (-0.3, -0.3), (0.9, None)])
def test_a_rings_shift_is_checked_against_the_centre_distance(stated, taken):
    model = planetary(ring_shift=stated)
    assert values(model.drive(model.shafts["sun"]).xml()).get("stage_1.ring.x") == taken


@pytest.mark.parametrize(("model", "layout"), [(two_stages, {"s": "0 mm"}), (planetary, {"f_sh": "3 µm"})])
def test_the_offered_inputs_suffice_to_compute_the_load_factors(model, layout):
    model = model()
    found = imported(model.drive(model.shafts["sun" if "f_sh" in layout else 0]).xml())
    assert {"s", "f_sh"} & {name.rpartition(".")[2] for name in found.optional} == layout.keys()
    assert found.text.count("\n# material = ") == 1
    stated = {name: value for name, value in FOR_REXS.items() if name not in ("K_v", "K_Halpha", "K_Hbeta")}
    result = traceable.run(found.case, **stated, **layout, material="case_carburized")
    assert all("K_v" in [step["name"] for step in each["steps"]] for each in result.record()["calculations"])


@pytest.mark.parametrize(("far_edge", "is_offered"), [(0.005, True), (0.002, False)])
def test_an_even_lead_crowning_is_offered_for_method_a(far_edge, is_offered):
    model = driven()
    edges = {"datum": 0.005, "non_datum": far_edge}
    crowning = model.add("helix_crowning", **{f"helix_crowning_amount_{k}_face": (v, "mm") for k, v in edges.items()})
    for flank in model.flanks[model.pinion]:
        model.relate("reference", origin=flank, referenced=crowning)
    found = imported(model.xml())
    assert ('\n# C_beta1 = { value = "5 µm"' in found.text) is is_offered
    assert "helix_crowning" in found.notes[0]


def test_units_factors_relief_and_doubtful_values():
    model = driven()
    model.set(model.first, application_factor_iso_6336_2006=1.25, dynamic_factor_din_3990_1987=1.3)
    model.set(model.pinion, arithmetic_average_roughness_flank=(0.8, "mum"), tip_diameter=(1, "mm"))
    model.set(model.oil, lubricant_type_iso_6336_2006=False, kind="MINERALOEL")
    steel = model.add("material", density=(7.85, "kg / dm^3"), surface_hardness_vickers=(750, "HV"))
    model.relate("reference", origin=model.pinion, referenced=steel)
    for flank in model.flanks[model.pinion]:
        model.relate("reference", origin=flank, referenced=model.add("tip_relief", tip_relief_depth=(0.02, "mm")))
        model.relate("reference", origin=flank, referenced=model.add("helix_crowning"))
    found, notes = values(model.json()), " ".join(imported(model.json()).notes)
    names = ("K_A", "Ra_1", "rho_M1", "C_a1", "K_v", "d_a1", "HV_surface_1")
    assert [found.get(f"stage_1.{name}") for name in names] == [1.25, "0.8 µm", "7850 kg/m³", "20 µm", None, None, None]
    assert (found["oil"], "stage_2.K_A" in imported(model.json()).missing) == ("mineral", True)
    assert all(each in notes for each in ("helix_crowning", "inside the base circle", "dynamic_factor_din"))
    assert '# HV_surface_1 = { value = "750 HV"' in imported(model.json()).text


def test_a_bevel_stage_at_the_input_is_passed_and_told():
    model = two_stages()
    motor = model.add("shaft")
    gears = (model.add("bevel_gear", shaft, number_of_teeth=z) for shaft, z in ((motor, 15), (model.shafts[0], 30)))
    model.mesh(*gears, 0, type="bevel_stage")
    found = values(model.drive(motor).xml())
    assert (found["T_in"], found["n_in"]) == ("800 N·m", "750 rpm")
    assert "bevel stage" in imported(model.xml()).notes[0]


def test_without_a_load_the_direction_is_left_open():
    assert {"P", "n_in", "stage_1.input", "stage_2.input"} <= imported(two_stages().xml()).missing.keys()


def test_a_torque_without_a_speed_is_offered_but_not_taken():
    model = driven()
    found = imported(model.set(model.driven, defines_speed=False).xml())
    assert {"T_in", "n_in"} <= found.missing.keys()
    assert '# T_in = { value = "400 N·m"' in found.text


def worm():
    model = Rexs()
    model.mesh(*(model.add("worm_gear", model.add("shaft")) for _ in range(2)), 100, type="worm_stage")
    return model.xml()


def branched():
    model = driven()
    model.mesh(model.pinion, model.gear(model.add("shaft"), 40), 120)
    return model.xml()


def changed(model, part, **attributes):
    return model.set(part(model), **attributes).xml()


BOMB = b'<?xml version="1.0"?><!DOCTYPE model [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><model version="&b;"/>'


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (worm(), "only a worm stage"),
        (Rexs().json(), "no gear stage"),
        (branched(), "the power branches"),
        (planetary(held=None).xml(), "differential"),
        (changed(planetary(), lambda model: model.planet, number_of_teeth=23), "unequal planets"),
        (changed(driven(), lambda model: model.pinion, normal_module=(5, "mm")), "two values of m_n"),
        (changed(driven(), lambda m: m.flanks[m.pinion][0], normal_pressure_angle=(25, "deg")), "Unequal flanks"),
        (changed(driven(), lambda model: model.pinion, face_width=(5, "kg")), "face_width"),
        (changed(driven(), lambda model: model.oil, kind="grease"), "in grease"),
        (changed(driven(), lambda model: model.load, defines_torque="ja"), "neither true nor false"),
        (BOMB, "DOCTYPE"),
        (BOMB.decode().encode("utf-16"), "DOCTYPE"),
        (zipped({"a.rexs": BOMB}), "DOCTYPE"),
        (zipped({"a.rexs": b"<model>" + b" " * 3_000_000}), "larger than the limit of 1 MB"),
        (zipped({"a.gde": b""}), "no REXS model"),
        (zipped({"a": driven().xml(), "b": driven().json()}), "2 models"),
        (zipped({"a": driven().xml()})[:-30], "cut short"),
        (driven().xml()[:-200], "cut short"),
        (driven().json()[:-200], "cut short"),
        (b'{"model": {"components": ' + b"[" * 100_000, "JSON is faulty"),
        (b'<?xml version="1.0"?><drawing/>', "or REXS model"),
    ],
    ids=range(21),
)
def test_refusals_name_the_cause(data, cause):
    with pytest.raises(traceable.InputError, match=f"^sample: .*{cause}"):
        imported(data)
