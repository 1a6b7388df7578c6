"""The product as a user gets it: installed by pip, and run outside the source tree."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = ("warehouse", "plugins", "sql", "templates", "data")
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
OFFLINE = ("--no-index", "--no-deps", "--no-build-isolation")


def run(*command, folder, **environment):
    result = subprocess.run(
        [*map(str, command)], cwd=folder, env={**os.environ, **environment}, capture_output=True
    )
    messages = result.stderr.decode(errors="replace")
    assert result.returncode == 0, messages
    assert not re.search(r"weirhouse\w*[/\\]\S+ EncodingWarning", messages), messages
    return result.stdout.decode("cp1252")


def install(what, site):
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", site, what, folder=site.parent)
    return {
        path.relative_to(site): path.read_bytes()
        for path in site.glob("weirhouse*/**/*")
        if path.is_file() and "dist-info" not in str(path.parent)
    }


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    pytest.importorskip("hatchling")
    folder = tmp_path_factory.mktemp("source")
    for name in SOURCES:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture(scope="module")
def from_wheel(source, tmp_path_factory):
    """The folder that the wheel is installed in, and its files."""
    folder = tmp_path_factory.mktemp("wheel")
    run(*PIP, "wheel", *OFFLINE, source, folder=folder)
    return folder / "site", install(next(folder.glob("*.whl")), folder / "site")


def test_a_wheel_runs_a_study_with_an_installed_plugin_as_on_windows(from_wheel, tmp_path):
    site, _ = from_wheel
    folder = tmp_path / "Río Claro [2]"
    folder.mkdir()
    console = {"PYTHONPATH": str(site), "PYTHONIOENCODING": "cp1252"}
    # A file opened without an encoding is read as cp1252 on Windows, so `run` looks for any.
    strict = ("-X", "warn_default_encoding")

    def weirhouse(*arguments):
        database = ("--db", folder / "mi almacén.duckdb")
        command = (sys.executable, *strict, "-m", "weirhouse", *database, *arguments)
        return run(*command, folder=folder, **console)

    where = "import weirhouse.resources as r; print(r.shipped('sql'))"
    assert str(site) in run(sys.executable, "-c", where, folder=folder, **console)
    weirhouse("new", "method", "jack_ratio")
    run(*PIP, "install", *OFFLINE, "--target", site, folder / "jack_ratio", folder=tmp_path)
    lines = ["stock,return_year,age,fish"]
    lines += [f"Łódź Río,{2000 + n},{age},{n * int(age) + 9}" for n in range(12) for age in "45"]
    (folder / "año.csv").write_text("\n".join(lines), encoding="utf-8-sig", newline="\r\n")

    weirhouse("load", "returns", "año.csv", "--species", "chum")
    assert "ód" in weirhouse("forecast", "--year", "2012", "--method", "jack_ratio")
    weirhouse("report", "--fishery", "Łódź Río", "--year", "2012", "--out", "el año.pdf")
    weirhouse("export", "recent_runs", "-p", "stock=Łódź Río", "--out", "el año.csv")
    assert (folder / "el año.pdf").read_bytes().startswith(b"%PDF")
    assert "Łódź Río,chum,2011,117" in (folder / "el año.csv").read_text(encoding="utf-8-sig")


def test_a_git_url_installs_the_same_files_as_the_wheel(source, from_wheel, tmp_path):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Source"]):
        run(*git, *arguments, folder=source)
    files = install(f"git+{source.as_uri()}", tmp_path / "site")
    assert files.keys() == from_wheel[1].keys()
    command = (sys.executable, "-m", "weirhouse", "queries")
    assert "recent_runs" in run(*command, folder=tmp_path, PYTHONPATH=str(tmp_path / "site"))
