"""Fills the Jinja templates, numbering tables and figures as they come."""

from __future__ import annotations

import re
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup
from PIL import Image

from weirhouse.errors import WeirhouseError
from weirhouse.files import read_text
from weirhouse.report import phrases, text
from weirhouse.report.figures import draw
from weirhouse.report.mistakes import no_such, strict, undefined_among
from weirhouse.resources import shipped
from weirhouse.species import SCIENTIFIC_NAMES

Context = dict[str, Any]
Caller = Callable[[], str]
FUNCTIONS = (
    *("table", "appendix_table", "figure", "see_table", "see_figure"),
    *("logo", "short_document", "scientific_names"),
)
"""What every template has, whatever its style."""
ABBREVIATION = re.compile(r"(\w\\\.(?:\*\*)?)\.")
"""A name such as "King Cr." at the end of a sentence, which takes no second full stop."""


def find_template(name: str, own: Path | None) -> Path | None:
    """A user's own file overrides the built-in one of the same name."""
    if Path(name).is_absolute() or ".." in Path(name).parts:
        return None
    folders = [*([own] if own else []), shipped("templates")]
    return next((folder / name for folder in folders if (folder / name).is_file()), None)


class Compiled(jinja2.BytecodeCache):
    """Keeps compiled templates for the next report. Jinja checks them against their source."""

    kept: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self.kept.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.kept[bucket.key] = bucket.bytecode_to_string()


def new_environment(notation: str = "european") -> jinja2.Environment:
    """Jinja's sandbox with our filters, which show ages in `notation`."""
    environment = SandboxedEnvironment(
        bytecode_cache=Compiled(),
        autoescape=True,  # Marks macros' output as done; `finalize` does the escaping.
        finalize=text.escape,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        comment_start_string="{##",  # Markdown uses {# for identifiers.
        comment_end_string="##}",
    )
    filters = text.FILTERS | phrases.FILTERS | {"age": partial(text.shown_age, notation=notation)}
    environment.filters.update({name: strict(each) for name, each in filters.items()})
    environment.undefined = undefined_among(environment.globals)
    return environment


class Composer:
    """Makes one document's Markdown, and draws its figures into `folder`."""

    def __init__(self, context: Context, folder: Path, templates: Path | None = None) -> None:
        if templates is not None and not templates.is_dir():
            raise WeirhouseError(f"--templates {templates} is not a folder.")
        self.context = context
        self.folder = folder
        self.templates = templates
        self.is_short = False
        self.numbers: dict[str, dict[str, int]] = {"Table": {}, "Figure": {}, "Appendix Table": {}}

    def compose(self, template: str) -> str:
        environment = new_environment(self.context["report"]["ages"])
        environment.loader = jinja2.FunctionLoader(self._source)
        environment.globals.update(
            self.context,
            table=partial(self._table, "Table"),
            appendix_table=partial(self._table, "Appendix Table"),
            figure=self._figure,
            logo=self._logo,
            short_document=self._short_document,
            see_table=partial(self._reference, "Table"),
            see_figure=partial(self._reference, "Figure"),
            scientific_names=SCIENTIFIC_NAMES,
        )
        try:
            markdown = environment.get_template(template).render()
        except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError) as error:
            cause = _cause(error, environment)
            raise WeirhouseError(f"{_place(error)}: {cause} No report was written.") from error
        markdown = ABBREVIATION.sub(r"\1", markdown)
        return re.sub("\ue000(.+?):(.+?)\ue001", self._resolve, markdown)

    def _source(self, name: str) -> tuple[str, str, None] | None:
        path = find_template(name, self.templates)
        return (read_text(path), str(path), None) if path else None

    def _caption(self, kind: str, key: str, caller: Caller) -> str:
        if key in self.numbers[kind]:
            raise ValueError(f'two {kind.lower()}s are called "{key}"')
        number = self.numbers[kind][key] = len(self.numbers[kind]) + 1
        words = " ".join(caller().split())
        return words if self.is_short else f"**{kind} {number}.** {words}"

    def _short_document(self) -> Markup:
        """Asks for the layout that has no cover, contents, floats or numbered captions."""
        self.is_short = True
        return Markup("")

    def _table(self, kind: str, key: str, caller: Caller) -> Markup:
        caption = self._caption(kind, key, caller)
        return Markup(f"\nTable: {caption}\n\n" if caption else "\n")

    def _figure(self, name: str, caller: Caller, key: str | None = None, **options: Any) -> Markup:
        caption = self._caption("Figure", key or name, caller)
        file = f"figure{len(self.numbers['Figure'])}.png"
        width = draw(name, self.context, self.folder / file, options)
        return Markup(f"\n![{caption}]({file}){{width={width:.2f}in}}\n\n")

    def _logo(self, inches: float = 1.1) -> Markup:
        """The user's logo as an image at most so high, or nothing."""
        found = sorted(self.templates.iterdir()) if self.templates else []
        for path in found:
            if path.name.lower() in ("logo.png", "logo.jpg", "logo.jpeg"):
                try:
                    with Image.open(path) as picture:
                        picture.convert("RGBA").save(self.folder / "logo.png")
                        height = min(inches, 4.5 * picture.height / picture.width)
                except (OSError, Image.DecompressionBombError) as error:
                    raise WeirhouseError(f"{path} is not a PNG or JPEG picture.") from error
                return Markup(f"![](logo.png){{height={height:.2f}in}}")
        return Markup("")

    def _reference(self, kind: str, key: str) -> Markup:
        """A marker, because the text usually comes before the table that it names."""
        return Markup(f"\ue000{kind}:{key}\ue001")

    def _resolve(self, marker: re.Match[str]) -> str:
        kind, key = marker.groups()
        if key not in self.numbers.get(kind, {}):
            raise WeirhouseError(
                f'A template refers to the {kind.lower()} "{key}", which has none.'
            )
        return f"{kind}\u00a0{self.numbers[kind][key]}"


def _cause(error: Exception, environment: jinja2.Environment) -> str:
    cause = str(error)
    if unknown := re.match(r"No filter named '(\w+)'", cause):
        cause = no_such("filter", unknown[1], environment.filters)
    return cause if cause.endswith((".", "?")) else f"{cause}."


def _place(error: Exception) -> str:
    if isinstance(error, jinja2.TemplateSyntaxError):
        return f"{error.filename}, line {error.lineno}"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(".j2")]
    return f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else "The template"
