"""Workbooks as a reader has them: changed in a cell, and computed again by LibreOffice."""

import re
import zipfile
from functools import cached_property
from html import unescape
from io import BytesIO
from unittest.mock import patch

from openpyxl.utils import column_index_from_string

from traceable.workbook import laid_out
from traceable.workbook.grid import Addresses, letters

_CELL = re.compile(r'<c r="([A-Z]+)(\d+)"(?: s="\d+")?(?: t="(\w+)")?>(?:<f[^<]*</f>)?<v>([^<]+)</v>')
_SPARED = re.compile(  # stored values, and the looks on which LibreOffice would spend most of its time
    r'(?<=</f>)<v>[^<]*</v>|<c r="\w+" s="\d+"/>| s="\d+"|<conditionalFormatting.*</conditionalFormatting>'
)


def repacked(data, edit):
    """`edit` takes the name and the text of each part."""
    with zipfile.ZipFile(BytesIO(data)) as old, zipfile.ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(name, old.read(name).decode()) if name.endswith(".xml") else old.read(name))
    return file.getvalue()


def values(data):
    """By worksheet, row and column, counted from 0. openpyxl would take ten times as long."""
    with zipfile.ZipFile(BytesIO(data)) as book:
        parts = {name: book.read(name).decode() for name in book.namelist() if name.endswith(".xml")}
    strings = re.findall(r"(?s)<si>(.*?)</si>", parts["xl/sharedStrings.xml"])
    strings = [unescape(re.sub("<[^>]*>", "", each)) for each in strings]
    kinds = {"s": lambda text: strings[int(text)], "str": unescape, "e": str}
    found = {}
    for number, name in enumerate(re.findall(r'<sheet name="([^"]*)"', parts["xl/workbook.xml"]), 1):
        for column, row, kind, text in _CELL.findall(parts[f"xl/worksheets/sheet{number}.xml"]):
            if (value := kinds.get(kind, float)(text)) != "":
                found[name, int(row) - 1, column_index_from_string(column) - 1] = value
    return found


class Book:
    """A result's workbook, and where its values stand."""

    def __init__(self, result):
        def spied(model, is_summary):
            self.model, self.addresses = model, Addresses(grids := laid_out(model, is_summary))
            return grids

        self.result = result
        with patch("traceable.workbook.laid_out", spied):
            self.data = result.render("xlsx")

    @cached_property
    def stored(self):
        return values(self.data)

    def place(self, cell):
        grid, row, column = self.addresses[cell]
        return grid.name, row, column

    def input(self, name):
        """By the name under which a case states it."""
        entries = (each for each in self.model.entries if not each.cell.spot.row.key.scope)
        (cell,) = (
            each.cell for each in entries if (getattr(each.origin, "key", "") or each.cell.spot.symbol.name) == name
        )
        return cell

    def edited(self, **inputs):
        """With other inputs, and without a stored value, so that nothing can be read but what is computed."""

        def edit(part, text):
            for name, value in inputs.items() if part.endswith("/sheet2.xml") else ():
                _, row, column = self.place(self.input(name))
                content = f' t="inlineStr"><is><t>{value}</t></is>' if isinstance(value, str) else f"><v>{value!r}</v>"
                own = rf'(<c r="{letters(column)}{row + 1}" s="\d+").*?</c>'
                text, count = re.subn(own, rf"\1{content}</c>", text, count=1)
                assert count
            return _SPARED.sub("", text) if "/worksheets/" in part else text

        return repacked(self.data, edit)
