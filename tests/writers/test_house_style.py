"""A company's logo and fonts, as they come from a designer."""

from io import BytesIO

import docx
import pytest
from PIL import Image
from pypdf import PdfReader
from writers import samples

from traceable import writers

RED, GREY = (255, 0, 0), (128, 128, 128)


def logo_in(format, folder):
    data = writers.write(samples.saying("Stage"), format, writers.Options(templates=folder))
    if format == "pdf":
        return PdfReader(BytesIO(data)).pages[0].images[0].image
    return Image.open(BytesIO(next(iter(docx.Document(BytesIO(data)).part.package.image_parts)).blob))


@pytest.mark.parametrize("format", ["pdf", "docx"])
@pytest.mark.parametrize(
    ("name", "mode", "colour", "options", "shown"),
    [
        ("logo.jpg", "CMYK", (0, 255, 255, 0), {}, RED),
        ("logo.jpg", "CMYK", (0, 255, 255, 0), {"icc_profile": b"damaged"}, RED),
        ("logo.jpg", "RGB", RED, {"keep_rgb": True}, RED),
        ("logo.jpg", "L", 128, {"progressive": True}, GREY),
        ("logo.png", "I;16", 128 * 257, {}, GREY),
        ("logo.png", "LA", (128, 255), {}, GREY),
        ("logo.png", "P", RED, {}, RED),
    ],
)
def test_a_logo_of_any_mode_keeps_its_colour(format, name, mode, colour, options, shown, tmp_path):
    Image.new(mode, (40, 16), colour).save(tmp_path / name, **options)
    assert logo_in(format, tmp_path).convert("RGB").getpixel((5, 5)) == pytest.approx(shown, abs=3)


def test_a_logo_is_turned_as_its_tag_asks(tmp_path):
    (exif := Image.Exif())[0x0112] = 6
    Image.new("RGB", (16, 40)).save(tmp_path / "logo.jpg", exif=exif)
    assert logo_in("docx", tmp_path).size == (40, 16)


def test_a_font_that_is_not_in_the_folder_is_named(tmp_path):
    (tmp_path / "pdf").mkdir()
    (tmp_path / "pdf/style.typ.j2").write_text('{% include "default/style.typ.j2" %}#set text(font: "Works Sans")')
    with pytest.warns(UserWarning, match='(?i)font "Works Sans", which is not in .*fonts'):
        writers.write(samples.saying("Stage"), "pdf", writers.Options(templates=tmp_path))
