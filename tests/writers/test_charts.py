from base64 import b64decode
from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
from lxml import etree
from PIL import Image
from writers import documents, samples

from traceable import writers
from traceable.report.content import BarChart, Curve, Figure, LineChart, MapChart
from traceable.writers.charts import draw
from traceable.writers.raster import rasterise


def labels(svg):
    """Each text, and where it stands."""
    texts = etree.fromstring(svg).iter("text")
    return [("".join(each.itertext()), *map(float, each.get("transform")[10:].split(")")[0].split())) for each in texts]


def field(z):
    x, y = (each.ravel() for each in np.meshgrid(np.linspace(0, 30, z.shape[1]), np.linspace(-22, 22, z.shape[0])))
    return MapChart("g_Y in mm", "b_Y in mm", "λ_GF,Y", x, y, z.ravel(), "min")


def test_a_curve_passes_through_the_places_that_the_scales_give_its_values():
    svg = draw(LineChart("x", "y", (Curve("", np.array([0.0, 4, 10]), np.array([300.0, 700, 500])),)), False)
    places = {text: (x, y) for text, x, y in labels(svg)}
    (curve,) = (each for each in etree.fromstring(svg).iter("path") if each.get("stroke-width") == "1.3")
    drawn = [tuple(map(float, point.split())) for point in curve.get("d")[1:].split("L")]
    assert drawn == [(places[x][0], places[y][1]) for x, y in (("0", "300"), ("4", "700"), ("10", "500"))]


def test_an_unloaded_stretch_is_a_gap():
    y = np.array([1, 2, np.nan, 2, 1])
    svg = draw(LineChart("x", "y", (Curve("", np.arange(5.0), y),)), False)
    (curve,) = (each for each in etree.fromstring(svg).iter("path") if each.get("stroke-width") == "1.3")
    assert curve.get("d").count("M") == 2 and "nan" not in svg


@pytest.mark.parametrize("values", [[0, 0], [5, 5], [np.nan, np.nan], [1, np.inf], [1e-12, 3e-12], [-1e9, 1e9]])
def test_any_values_give_a_chart_with_distinct_figures_on_its_scale(values):
    values = np.array(values, float)
    line, bars = LineChart("x", "y", (Curve("", np.array([0.0, 1]), values),)), (("a", values[0], False),)
    for chart in (line, field(np.tile(values, (2, 1))), BarChart("x", bars)):
        assert not {"nan", "inf"} & set(draw(chart, False).replace('"', " ").split())
    scale = [text for text, x, _ in labels(draw(line, False)) if 30 < x < 46]  # left of the frame
    assert len(set(scale)) == len(scale) >= 2


def test_the_scales_take_the_decimal_comma():
    texts = [text for text, _, _ in labels(draw(samples.charts()[0], decimal_comma=True))]
    assert "0,20" in texts and not any("." in text for text in texts)


def test_the_shades_of_a_map_go_to_the_values_near_its_minimum():
    texts = [text for text, _, _ in labels(draw(field(np.geomspace(0.4, 40, 100).reshape(10, 10)), False))]
    assert {"0.40", "0.45", "0.75", "more"} <= set(texts)


def test_a_map_never_loses_its_worst_point():
    z = np.ones((500, 500))
    z[123, 321] = 0.1
    raster = rasterise(field(z))
    rows, columns = np.nonzero(raster.values == 0.1)
    assert rows.mean() / raster.values.shape[0] == pytest.approx(123 / 499, abs=0.005)
    assert columns.mean() / raster.values.shape[1] == pytest.approx(321 / 499, abs=0.005)


@pytest.mark.parametrize(("worst", "darker"), [("min", 0), ("max", -1)])
def test_a_map_is_darkest_where_it_is_worst_and_white_where_unloaded(worst, darker):
    z = np.tile(np.linspace(1, 2, 20), (10, 1))
    z[-1] = np.nan
    image = etree.fromstring(draw(replace(field(z), worst=worst), False)).find("image").get("href")
    grey = np.array(Image.open(BytesIO(b64decode(image.partition(",")[2]))).convert("L"))
    assert grey[-1, darker] == grey.min() < 60
    assert set(grey[0]) == {255}


@pytest.mark.parametrize("format", ["html", "pdf", "docx"])
def test_a_sheet_with_a_map_of_500_by_500_points_stays_under_2_mb(format):
    """Noise is the hardest to compress. The record is not counted here."""
    noise = Figure(("Map",), field(np.random.default_rng(1).uniform(0.1, 1, (500, 500))))
    content = documents.content("method-a")
    assert len(writers.write(replace(content, blocks=(*content.blocks, noise)), format)) < 2_000_000
