"""A company's logo, in a form that browsers, Typst and Word all show alike."""

from __future__ import annotations

from base64 import b64encode
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from traceable.errors import InputError
from traceable.writers.templating import read_file

if TYPE_CHECKING:
    from PIL.Image import Image

_LOGOS = ("logo.png", "logo.jpg", "logo.jpeg")
_ORIENTATION = 0x0112  # the Exif tag


@dataclass(frozen=True)
class Logo:
    data: bytes
    kind: str  # "png" or "jpeg"
    width: float  # millimetres, so that it fits a title block
    height: float

    @property
    def name(self) -> str:
        return f"logo.{self.kind}"

    @property
    def url(self) -> str:
        return f"data:image/{self.kind};base64,{b64encode(self.data).decode()}"


def find_logo(company: Path | None) -> Logo | None:
    paths = [Path(company, name) for name in _LOGOS if Path(company, name).is_file()] if company else []
    if not paths:
        return None
    from PIL import Image

    data = read_file(paths[0])
    try:
        with Image.open(BytesIO(data), formats=("PNG", "JPEG")) as image:
            image.load()
            kind, size = "png" if image.format == "PNG" else "jpeg", image.size
            if not _is_plain(image):
                plain, file = _plain(image), BytesIO()
                plain.save(file, "PNG", icc_profile=None)
                data, kind, size = file.getvalue(), "png", plain.size
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(f"{paths[0]}: is not a PNG or JPEG picture that can be read; save it again as one") from None
    scale = min(40 / size[0], 16 / size[1])
    return Logo(data, kind, size[0] * scale, size[1] * scale)


def _is_plain(image: Image) -> bool:
    """Word's library reads a JPEG only under a JFIF header, and not every format turns a picture as its tag asks."""
    is_known = image.format == "PNG" or (image.format == "JPEG" and "jfif" in image.info)
    is_upright = image.getexif().get(_ORIENTATION, 1) == 1
    return is_known and is_upright and image.mode in ("1", "L", "LA", "P", "RGB", "RGBA")


def _plain(image: Image) -> Image:
    """Upright, and in the colours of a screen."""
    from PIL import ImageCms, ImageOps

    image = ImageOps.exif_transpose(image) or image
    if image.mode.startswith("I"):  # 16 bits of grey, which a conversion would cut off at white
        return image.convert("I").point(lambda shade: shade / 257).convert("L")
    if image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        with suppress(ImageCms.PyCMSError):  # without a sound profile, the plain conversion is the best there is
            screen = ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, BytesIO(profile), screen, outputMode="RGB") or image
    return image.convert("RGBA")
