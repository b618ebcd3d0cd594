"""The readers of data files, with headings and columns as laboratories and other programs give them."""

import json

import pytest
import support

import traceable
from traceable.errors import InputError
from traceable.files.table import read_table
from traceable.formulas.gear_pair.stress_field_file import read_stress_field
from traceable.formulas.ts6336_4.profile_files import read_hardness, read_residual_stress
from traceable.formulas.ts6336_20.contacts_file import read_contacts

TRAVERSES = "depth_mm,HV1 left,HV1 right\n0.1,700,690\n0.8,650,640\n1.8,560,\n2.6,450,440\n4,360,350\n6,350,350\n"


def table(text, column=""):
    found = read_table(text.encode(), "lab.csv")
    if column:
        found.choose(column)
    return found


@pytest.mark.parametrize(
    "header",
    ["depth_mm;HV1", "depth / mm;HV 0,3", "Randabstand in mm;Härte in HV1", "Probe;Rad\nTiefe mm;hardness_HV10"],
)
def test_headings_of_a_hardness_profile(header):
    profile = read_hardness(table(f"{header}\n0,1;700\n2;350\n"))
    assert (profile.depth.tolist(), profile.values.tolist()) == ([0.1, 2], [700, 350])


def test_repeated_depths_are_averaged():
    found = table("y [mm],HV\n0.1,700\n2,350\n0.1,680\n0.1,705\n")
    assert read_hardness(found).values.tolist() == [695, 350]
    assert found.remarks == ["repeated values averaged at 1 depth, where they differ by up to 25 HV"]


def test_traverses_side_by_side():
    assert read_hardness(table(TRAVERSES)).values.tolist() == [695, 645, 560, 445, 355, 350]
    assert read_hardness(table(TRAVERSES, "hv1 right")).values.tolist() == [690, 640, 440, 350, 350]


def test_a_limit_is_no_traverse():
    assert read_hardness(table("y [mm],HV1,HV_limit\n0.1,690,550\n2,450,550\n")).values.tolist() == [690, 450]


def test_traverses_with_depths_of_their_own():
    text = "y/mm,HV,y/mm,HV\n0.1,700,0.2,690\n1,500,2,350\n3,340,,\n"
    assert read_hardness(table(text, "4")).depth.tolist() == [0.2, 2]
    for column, complaint in (("", "different depths"), ("HV", "2 or 4"), ("3", "not headed as values")):
        with pytest.raises(InputError, match=complaint):
            read_hardness(table(text, column))


def test_the_chosen_column_is_on_the_sheet_and_in_the_record(tmp_path):
    (tmp_path / "lab.csv").write_text(TRAVERSES)
    left, right, both = (
        support.run("measured-profiles", hardness_profile_1={"value": tmp_path / "lab.csv", **column})
        for column in ({"column": 2}, {"column": "HV1 right"}, {})
    )
    assert [each["HV_surface(gear=pinion)"] for each in (left, right, both)] == [700, 690, 695]
    assert len({each.record()["digests"]["inputs"] for each in (left, right, both)}) == 3
    assert "averaged at 5 depths" in " ".join(both.render("md").decode().split())
    assert "HV1 right" in right.render("md").decode()
    (tmp_path / "record.json").write_text(json.dumps(right.record()))
    assert support.command("verify", tmp_path / "record.json").exit_code == 0


def test_a_column_is_refused_where_it_would_choose_nothing():
    field = traceable.example("method-a").inputs[""]["stress_field"].text
    with pytest.raises(InputError, match="no columns to choose from"):
        support.run("method-a", stress_field={"value": field, "column": 2})


def test_residual_stresses():
    text = "Tiefe in µm;axial N/mm²;tangential_MPa\n0;-300;-400\n2000;0;-10\n"
    profile = read_residual_stress(table(text, "tangential"))
    assert (profile.depth.tolist(), profile.values.tolist()) == ([0, 2], [-400, -10])


@pytest.mark.parametrize(
    "text",
    [
        "g_Y/mm,b in mm,p_H_GPa\n0,5,1\n2,5,1.5\n",
        "g_Y mm,b_mm,p_H N/mm²,load N/mm\n0,5,1000,1\n2,5,1500,1\n",
        "p_H in MPa: g_Y in mm \\ b in mm,5,5.0\n0,1000,1000\n2,1500,1500\n",
    ],
)
def test_stress_fields(text):
    assert set(zip(*read_stress_field(table(text)).columns, strict=True)) == {(0, 5, 1000), (2, 5, 1500)}


def test_a_point_that_may_mark_thousands_is_refused():
    with pytest.raises(InputError, match=r"line 3.*ambiguous"):
        read_hardness(table("y [µm];HV\n100;700\n1.200;350\n"))
    for header in ("g [mm];p [MPa]", "p [MPa]: g [mm] \\ b [mm];0 mm"):
        with pytest.raises(InputError, match=r"line 3.*ambiguous"):
            read_stress_field(table(f"{header}\n0;950\n5;1.200\n"))
    assert read_hardness(table("y [mm];HV\n1.100;700\n2.200;350\n")).depth.tolist() == [1.1, 2.2]


def test_hypoid_contacts():
    header = "w_Bn N/mm,b_H_um,v_g1 in m/s,v_g2/(m/s),gamma_1°,gamma_2_deg"
    quantities = read_contacts(table(f"{header}\n500,300,4,5,60,70\n")).quantities
    assert [each.item() for each in quantities.values()] == [500, 0.3, 4, 5, 60, 70]
