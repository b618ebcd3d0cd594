"""Files as the program writes them, and what may happen to them or to the program afterwards."""

import json
import re
import sys
from dataclasses import replace
from functools import cache
from io import BytesIO

from pypdf import PdfWriter
from support import bundled

from traceable.calculation import record
from traceable.registry import discovery
from traceable.verification import verify

FORMATS = ("json", "html", "pdf")


@cache
def written(example, format):
    return bundled(example).render(format)


@cache
def short_pdf():
    return bundled("scuffing-hypoid").render("pdf", plots=False)


def stored(example="spur"):
    return json.loads(written(example, "json"))


def verified(data):
    return verify(json.dumps(data).encode())


def resealed(data):
    return data | {"checksums": record.checksums(data)}


def causes(verification):
    """What was found, without its consequences."""
    return [(each.cause, each.kind, each.name) for each in verification.discrepancies if each.cause != "consequence"]


def other_digit(text, index=0):
    """The same text, with its digit of that index one higher."""
    at = [found.start() for found in re.finditer(r"\d", text)][index]
    return f"{text[:at]}{(int(text[at]) + 1) % 10}{text[at + 1 :]}"


def replaced(data, old, new, count=1):
    assert old.encode() in data
    return data.replace(old.encode(), new.encode(), count)


def pdf_edited(data, edit):
    writer, output = PdfWriter(clone_from=BytesIO(data)), BytesIO()
    edit(writer)
    writer.write(output)
    return output.getvalue()


def with_record_edited(data, format, old, new):
    if format != "pdf":
        start = data.index(b'"format"')
        return data[:start] + replaced(data[start:], old, new)

    def edit(writer):
        (attachment,) = writer.attachment_list
        stream = attachment.pdf_object["/EF"]["/F"]
        stream.set_data(replaced(stream.get_data(), old, new))

    return pdf_edited(data, edit)


def install_version(monkeypatch, version):
    for name, module in list(sys.modules.items()):
        if name.startswith("traceable") and "VERSION" in vars(module):
            monkeypatch.setattr(module, "VERSION", version)


def edition(standard, symbol, old, new, name=None):
    """A standard with some text replaced in the formulae for one symbol."""
    document = discovery.load(standard)
    chosen = [entry for entry in document.defining(symbol) if old in entry.source]
    assert chosen
    altered = document.extended(name or standard)
    altered.entries = [replace(e, source=e.source.replace(old, new)) if e in chosen else e for e in document.entries]
    return altered


def install(monkeypatch, document):
    load = discovery.load
    monkeypatch.setattr(discovery, "load", lambda name: document if name == document.name else load(name))
