"""Turns a report's Markdown into HTML, PDF and Word files."""

from __future__ import annotations

import shutil
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pypandoc

from weirhouse.calls import advance
from weirhouse.errors import WeirhouseError
from weirhouse.files import refuse_read_only, replacing, writing_to
from weirhouse.report.composer import Composer, Context, find_template
from weirhouse.resources import shipped

FORMATS = (".html", ".pdf", ".docx")
# Without `smart`, an apostrophe or a hyphen in a name stays the character that it was.
MARKDOWN = "markdown-smart-citations-raw_tex-auto_identifiers"


def write_documents(
    template: str,
    context: Context,
    out: str | Path | Sequence[str | Path],
    templates: str | Path | None = None,
) -> list[Path]:
    """Render `template` once, and write it in each output's format. A failure spoils no file."""
    outputs = [Path(out)] if isinstance(out, str | Path) else [Path(path) for path in out]
    templates = Path(templates) if templates else None
    if not outputs:
        raise WeirhouseError("Name a .html, .pdf or .docx file to write the report to.")
    for output in outputs:
        if output.suffix.lower() not in FORMATS:
            raise WeirhouseError(f"{output} must end in .html, .pdf or .docx.")
        refuse_read_only(output)
    with writing_to("The report"), tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for layout in (path.name for path in (shipped("templates") / "layout").iterdir()):
            shutil.copyfile(find_template(f"layout/{layout}", templates) or "", folder / layout)
        advance(task := "Writing the report", 0, 2)
        composer = Composer(context, folder, templates)
        (folder / "report.md").write_text(composer.compose(template), encoding="utf-8")
        advance(task, 1, 2)
        pypandoc.get_pandoc_path()  # Found once, before the threads all look for it.
        with ThreadPoolExecutor() as threads:
            made = {
                suffix: threads.submit(
                    _convert, folder, suffix, context["title"], composer.is_short
                )
                for suffix in {output.suffix.lower() for output in outputs}
            }
        sources = [made[output.suffix.lower()].result() for output in outputs]
        advance(task, 2, 2)
        for source, output in zip(sources, outputs, strict=True):
            with replacing(output) as scratch:
                shutil.copyfile(source, scratch)
    return outputs


def _convert(folder: Path, suffix: str, title: str, is_short: bool) -> Path:
    result = folder / f"report{suffix}"
    about = [f"--metadata=pagetitle:{title}", *["--metadata=short"] * is_short]
    if suffix == ".html":
        options = ["--template=page.html", "--embed-resources", "--mathml"]
        _pandoc(folder, "html5", result, *options, *about)
    elif suffix == ".docx":
        from weirhouse.report.word import restyle

        _pandoc(folder, "docx", result, *about)
        restyle(result, title, is_short)
    else:
        from weirhouse.report.typesetting import typeset

        source, page = folder / "report.typ", "short.typ" if is_short else "page.typ"
        _pandoc(folder, "typst", source, f"--template={page}", *about)
        typeset(source, result, may_float=not is_short)
    return result


def _pandoc(folder: Path, writer: str, result: Path, *options: str) -> None:
    command = [pypandoc.get_pandoc_path(), "report.md", f"--from={MARKDOWN}", f"--to={writer}"]
    # Wide columns let every writer size a table by its contents.
    command += ["--standalone", "--columns=9999", "--lua-filter=styles.lua", "-o", result.name]
    command += ["+RTS", "-A32m", "-RTS"]  # Fewer collections of garbage: a fifth less time.
    done = subprocess.run([*command, *options], cwd=folder, capture_output=True, check=False)
    if -done.returncode == getattr(signal, "SIGXFSZ", None):
        raise OSError("File too large")
    if done.returncode:
        cause = done.stderr.decode("utf-8", "replace").strip()
        raise WeirhouseError(f"The report could not be converted: {cause}")
