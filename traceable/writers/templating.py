"""Finds and fills the templates of a format. Whatever a template prints is escaped, unless it is `Markup`."""

from __future__ import annotations

import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from importlib import resources
from pathlib import Path
from types import CodeType
from typing import Any, TypeAlias

import jinja2
from jinja2.bccache import Bucket
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from markupsafe import Markup

from traceable.errors import InputError

Filters: TypeAlias = dict[str, Callable[..., Any]]

_ORIGIN = re.compile("\0([^\0]*)\0")  # users' text holds no NUL by the time it is printed


@dataclass(frozen=True)
class Filled:
    """The text of a filled template, and where a company's lines stand in it."""

    text: str
    origins: Mapping[int, str]

    def origin(self, line: int) -> str | None:
        """The company's file and line at or last before this line of the text."""
        earlier = [number for number in self.origins if number <= line]
        return self.origins[max(earlier)] if earlier else None


class Templates:
    def __init__(
        self,
        format: str,
        company: Path | None,
        show: Callable[[Any], str],
        filters: Filters,
        variables: Mapping[str, Any],
        trace_lines: bool = False,
    ) -> None:
        """`show` turns a printed value into the format's source. `trace_lines` is for formats that are compiled."""
        if company and not Path(company).is_dir():
            raise InputError(f"templates: {company} is not a folder; name one that holds folders such as {format}/")
        self._loader = _Loader(Path(company) if company else None, format)
        self._environment = jinja2.Environment(
            loader=self._loader,
            autoescape=True,
            # With a context it keeps Jinja from printing constants as it compiles, in the options of the first sheet.
            finalize=jinja2.pass_context(lambda _, value: value if isinstance(value, Markup) else Markup(show(value))),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            optimized=False,
            bytecode_cache=None if company else _OURS,
            extensions=[_LineOrigins] if trace_lines and company else [],
        )
        self._environment.filters.update(filters, kind=lambda block: type(block).__name__)
        self._environment.tests["formula"] = lambda citation: citation.startswith("Formula (")
        self._environment.globals.update(variables)

    def fill(self, name: str) -> Filled:
        try:
            text = self._environment.get_template(name).render()
        except InputError:
            raise
        except Exception as error:
            if not self._loader.taken:
                raise
            raise InputError(f"{self._place(error)}: {_cause(error)}; correct the template or remove it") from None
        if "\0" not in text:
            return Filled(text, {})
        lines = enumerate(text.split("\n"), start=1)
        return Filled(_ORIGIN.sub("", text), {n: found[-1] for n, line in lines if (found := _ORIGIN.findall(line))})

    def _place(self, error: Exception) -> str:
        if isinstance(error, jinja2.TemplateSyntaxError):
            return f"{error.filename}, line {error.lineno}"
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in self._loader.taken]
        return f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else ", ".join(self._loader.taken)


def _cause(error: Exception) -> str:
    if isinstance(error, jinja2.TemplateNotFound):
        return f"there is no template {error.name}"
    return str(error.message if isinstance(error, jinja2.TemplateError) else error).rstrip(".")


class _Compiled(jinja2.BytecodeCache):
    """Keeps compiled templates for the next sheet of this process."""

    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_OURS = _Compiled()


class _Loader(jinja2.BaseLoader):
    """The company's template, else ours. `default/NAME` is always ours."""

    def __init__(self, company: Path | None, format: str) -> None:
        self.company = company / format if company else None
        self.ours = resources.files("traceable.templates") / format
        self.taken: list[str] = []
        if company:
            _refuse_strays(company, format, {template.name for template in self.ours.iterdir()})

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        if self.company and (path := self.company / template).is_file():
            self.taken.append(str(path))
            return _read_template(path), str(path), None
        ours = self.ours / template.removeprefix("default/")
        if not ours.is_file():
            raise jinja2.TemplateNotFound(template)
        return ours.read_text("utf-8"), str(ours), None


def _refuse_strays(company: Path, format: str, names: set[str]) -> None:
    """A template under the wrong name, or in the wrong place, would be passed over in silence."""
    for name in sorted(names):
        for path in (company / name, company / format / name.removesuffix(".j2")):
            if path.is_file() and not (company / format / name).is_file():
                raise InputError(f"{path}: replaces no template; move it to {company / format / name}")
    for path in sorted((company / format).glob("*.j2")):
        if path.name not in names and not path.name.startswith(("_", ".")):
            listed = ", ".join(sorted(names))
            raise InputError(f"{path}: replaces no template; name it one of {listed}, or begin a part's name with _")


def _read_template(path: Path) -> str:
    data = read_file(path)
    try:
        return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: the text is not UTF-8; save the file as UTF-8") from None


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check its permissions") from None


class _LineOrigins(Extension):
    """Marks each line of a company's template, so that the compiler's complaints can be traced back to it."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        loader = self.environment.loader
        is_theirs = isinstance(loader, _Loader) and stream.filename in loader.taken
        for token in stream:
            if is_theirs and token.type == "data":
                lines = enumerate(token.value.split("\n"), start=token.lineno)
                marked = (f"\0{stream.filename}, line {n}\0{line}" if line.strip() else line for n, line in lines)
                token = Token(token.lineno, "data", "\n".join(marked))
            yield token
