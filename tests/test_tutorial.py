"""The tutorial's commands and the plan in the manual run as they are printed."""

import re
import shlex
from pathlib import Path

import pytest

from examples import plan, words
from weirhouse import Warehouse, WeirhouseError

DOCS = Path(__file__).parent.parent / "docs"


def blocks(page, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```", (DOCS / page).read_text("utf-8"), re.S | re.M)
    return [text for marked, text in found if marked == language]


def test_the_tutorial(command, tmp_path, monkeypatch):
    for line in "".join(blocks("tutorial.md", "")).splitlines():
        done = command(*shlex.split(line)[1:], WEIRHOUSE_DB="")
        assert done.returncode == 0, (line, done.stderr)
    for suffix in ("html", "pdf", "docx"):
        assert "North Fork" in words(tmp_path / "clear_bay" / "report" / f"clear_bay_2027.{suffix}")
    assert "from forecast run 1" in words(tmp_path / "issued.pdf")

    monkeypatch.chdir(tmp_path)
    exec(*blocks("tutorial.md", "python"), names := {})
    assert set(names["answers"]["stock"]) == set(names["broods"]["stock"]) == {"South Fork"}
    answers = names["warehouse"].forecast(2027, plan=plan(blocks("plans.md", "toml")[0]))
    assert "Clear Bay" in set(answers["stock"])


def test_a_new_study_overwrites_nothing(tmp_path):
    (tmp_path / "returns.csv").write_text("mine")
    with pytest.raises(WeirhouseError, match=r"returns\.csv is there already"):
        Warehouse.new_study(tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
