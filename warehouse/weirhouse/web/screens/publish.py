"""A stored forecast's words beside a preview, its files, and issuing it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from weirhouse.web.request import Request
from weirhouse.web.screens.screen import Screen, Variables, action

WORDS = ("title", "authors", "agency", "date", "contact")
PARAGRAPHS = ("advisory", "abstract", "introduction", "methods", "results", "discussion")
KEYS = (*WORDS, *(f"commentary.{name}" for name in PARAGRAPHS))


class Publish(Screen):
    name, title, has_more = "publish", "Publish", True
    previewed: tuple[object, str] = (None, "")

    def variables(self, request: Request) -> Variables:
        runs = request.rows("publishable")
        if not (run := request.pick("run", runs, "run_id", "fishery", "species")):
            return {"run": None}
        words = request.warehouse.report_words(**_subject(run))
        stored = {name: words[name] or "" for name in WORDS} | {
            "authors": "; ".join(words["authors"])
        }
        stored |= {f"commentary.{name}": words["commentary"].get(name, "") for name in PARAGRAPHS}
        return {
            "runs": runs,
            "run": run,
            "subject": _subject(run),
            "style": _style(request),
            "words": stored | _edits(request, run),
            "issues": request.rows("issues", **{k: run[k] for k in ("fishery", "species", "year")}),
        }

    def more(self, request: Request) -> Variables:
        runs = request.rows("publishable") if request.warehouse.path.exists() else []
        if not (run := request.pick("run", runs, "run_id", "fishery", "species")):
            return {"preview": None}
        options = {**_subject(run), "style": _style(request), "words": _words(_edits(request, run))}
        if self.previewed[0] != (wanted := (options, run["issue_id"])):
            key, path = self.shelf.place("preview.html", ".html")
            request.warehouse.report(out=path, **options)
            self.close()
            self.previewed = wanted, key
        return {"preview": self.previewed[1]}

    @action
    def download(self, request: Request) -> None:
        run, style = _run(request), _style(request)
        stem = f"{run['fishery']} {run['year']} {style}"
        words = _words(_edits(request, run))
        request.write(stem, "report", **_subject(run), style=style, words=words)

    @action
    def reprint(self, request: Request) -> None:
        issue = request.whole("issue")
        request.write(f"issue {issue}", "report", issue=issue, style=_style(request))

    @action
    def issue(self, request: Request) -> None:
        run = _run(request)
        words = _words(_edits(request, run))
        request.call("issue", **_subject(run), issuer=request.text("issuer"), words=words)
        request.done("It is issued. Its numbers and these words are now on record.")

    def close(self) -> None:
        self.shelf.discard(self.previewed[1])


def _run(request: Request) -> dict[str, Any]:
    return {**request.where, "year": request.whole("year"), "run_id": request.whole("run")}


def _subject(run: Mapping[str, Any]) -> dict[str, Any]:
    return {name: run[name] for name in ("fishery", "species", "year")} | {"run": run["run_id"]}


def _style(request: Request) -> str:
    return request.kept().get("style", "advisory")


def _edits(request: Request, run: Mapping[str, Any]) -> dict[str, str]:
    """The words outlast a run, so that forecasting again does not lose them."""
    kept = request.kept(f"words {run['fishery']} {run['species']} {run['year']}")
    return {key: kept[key] for key in KEYS if key in kept}


def _words(edits: Mapping[str, str]) -> dict[str, Any] | None:
    words: dict[str, Any] = {}
    for key, text in edits.items():
        table, _, name = key.rpartition(".")
        (words.setdefault(table, {}) if table else words)[name] = text
    if "authors" in words:
        words["authors"] = [name.strip() for name in edits["authors"].split(";") if name.strip()]
    return words or None
