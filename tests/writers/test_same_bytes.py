"""The same case gives the same bytes, whatever the process, the place and the time."""

import os
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

from support import PART_22
from writers import documents

import traceable

FORMATS = ("json", "html", "text", "md", "pdf", "docx")
ELSEWHERE = {"PYTHONHASHSEED": "1", "TZ": "Pacific/Kiritimati", "LC_ALL": "C"}


def digests():
    """Short documents try each format, and long ones the order of what is shared among standards and meshes."""
    publications = {
        "sheet": (documents.publication("scuffing-hypoid"), FORMATS, {}),
        "catalogue": (traceable.catalogue(PART_22, 79), FORMATS, {}),
        "standards": (documents.publication(documents.SHEET), FORMATS[:2], {}),
        "gearbox": (documents.whole_gearbox(), ("html",), {"summary": True}),
    }
    for name, (publication, formats, style) in publications.items():
        for format in formats:
            data = publication.render(format, **style)
            assert len(data) > 500
            yield f"{name} {format} {sha256(data).hexdigest()}"


def test_another_process_writes_the_same_bytes(tmp_path):
    program = "from writers.test_same_bytes import digests; print(*digests(), sep='\\n')"
    variables = os.environ | ELSEWHERE | {"PYTHONPATH": str(Path(__file__).parents[1])}
    process = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=variables, capture_output=True)
    assert process.stdout.decode().splitlines() == list(digests()), process.stderr
