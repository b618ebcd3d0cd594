"""What a sheet and a catalogue have in common: they come in several formats, and display in Jupyter."""

from __future__ import annotations

import html
import os
from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack

from traceable import progress
from traceable.errors import InputError
from traceable.files.house_style import house_files
from traceable.files.output import write_atomically
from traceable.room import roomy

if TYPE_CHECKING:
    from traceable.report.content import Content

FORMATS = ("text", "json", "md", "html", "pdf", "docx", "xlsx")
_ENDINGS = {".txt": "text", ".htm": "html", ".markdown": "md"} | {f".{name}": name for name in FORMATS}


class Style(TypedDict, total=False):
    decimal_comma: bool
    paper: Literal["A4", "Letter"]
    templates: str | os.PathLike[str] | None  # a folder whose templates go before the bundled ones
    all_points: bool  # substitute at every point, not at the governing one alone
    sensitivity: bool  # rank the inputs by their effect on the result
    plots: bool
    summary: bool  # the short form: results, warnings, inputs and plots, without the steps


def format_of(path: Path, fallback: str | None = None) -> str:
    if (found := _ENDINGS.get(path.suffix.lower(), fallback)) is None:
        raise InputError(f"{path}: its ending names no format. Use .txt, .json, .md, .html, .pdf, .docx or .xlsx.")
    return found


class Publication(ABC):
    @abstractmethod
    def _json(self, style: Style) -> str: ...

    @abstractmethod
    def _content(self, format: str, style: Style) -> Content: ...

    def _workbook(self, style: Style) -> bytes:
        raise InputError("Only a calculation can be written as a workbook. Use text, json, md, html, pdf or docx.")

    def _sources(self) -> list[Path]:
        """The files that no output may replace."""
        return []

    @progress.task("Writing")
    @roomy
    def render(self, format: str = "text", **style: Unpack[Style]) -> bytes:
        """The file's bytes, in one of text, json, md, html, pdf, docx and xlsx. The first four are UTF-8."""
        if format not in FORMATS:
            raise InputError(f'There is no format "{format}". Use one of {", ".join(FORMATS)}.')
        if unknown := style.keys() - Style.__annotations__.keys():
            raise TypeError(
                f"unknown options {', '.join(sorted(unknown))}; there are {', '.join(Style.__annotations__)}"
            )
        if style.get("paper", "A4") not in ("A4", "Letter"):
            raise InputError(f'There is no paper "{style["paper"]}". Use A4 or Letter.')
        if format == "json":
            return f"{self._json(style)}\n".encode()
        if format == "xlsx":
            return self._workbook(style)
        from traceable import writers

        folder = style.get("templates")
        options = writers.Options(
            style.get("decimal_comma", False), style.get("paper", "A4"), Path(folder) if folder else None
        )
        return writers.write(self._content(format, style), format, options)

    def write(self, path: str | os.PathLike[str], **style: Unpack[Style]) -> None:
        """Write the format that the file's ending names. The file appears whole or not at all."""
        protected = [*self._sources(), *house_files(style.get("templates"))]
        write_atomically(Path(path), self.render(format_of(Path(path)), **style), protected=protected)

    def _repr_html_(self) -> str:
        page = self.render("html").decode().replace("<head>", '<head><base href="about:srcdoc">', 1)
        return f'<iframe srcdoc="{html.escape(page)}" style="width: 100%; height: 40em; border: 0"></iframe>'
