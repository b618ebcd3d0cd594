"""The files of a company's folder of templates."""

import os
import re
from contextlib import suppress
from pathlib import Path

_QUOTED = re.compile(r"""\b(?:include|import|from|extends)\s+["']([^"'\n]+)""")


def house_files(folder: str | os.PathLike[str] | None) -> list[Path]:
    """The logo, the fonts, the templates and what those include. Anything else there may be an earlier output."""
    if not folder or not os.path.isdir(root := Path(folder)):  # noqa: PTH112 (it takes any text)
        return []
    templates, included = list(root.glob("*/*.j2")), []
    for template in templates:
        with suppress(OSError):
            names = _QUOTED.findall(template.read_text("utf-8", "replace")) if template.is_file() else []
            included += [template.parent / name for name in names]
    found = [*root.glob("logo.*"), *root.glob("fonts/**/*"), *templates, *included]
    return list(filter(os.path.isfile, found))
