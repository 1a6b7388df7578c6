"""Whatever a release made public is still there. Each `.txt` file here is a release's record."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from released.surface import surface
from weirhouse.forecast.runner import Request
from weirhouse.load.options import Options

RECORDS = sorted(Path(__file__).parent.glob("*.txt"))


def read(text):
    lines = (f"{line} ".split(": ", 1) for line in text.splitlines())
    return {subject: names.split() for subject, names in lines}


def breaks(released, present):
    """What a program written against `released` could no longer do."""
    found = []
    for subject, names in released.items():
        if subject not in present:
            found.append(f"{subject} is gone")
            continue
        offered = ways(present[subject])
        found += [f"{subject} lost {n}" for n in names if not ways([n]) <= offered]
        given = ways(name for name in names if name.endswith("!"))
        required = [name[:-1] for name in present[subject] if name.endswith("!")]
        found += [f"{subject} now requires {n}" for n in required if not ways([n]) & given]
    return found


def ways(names):
    """`2:x` can be given second or as x."""
    found = set()
    for name in names:
        whole = name.removesuffix("!")
        position, colon, keyword = whole.rpartition(":")
        found |= {whole, position + colon, keyword} - {""}
    return found


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.stem)
def test_nothing_released_has_gone(record, tmp_path):
    released = read(record.read_text(encoding="utf-8"))
    assert "load kinds" in released, "The record is cut short: that is its last line."
    assert breaks(released, surface(tmp_path, released)) == []


@pytest.mark.parametrize(
    ("present", "expected"),
    [
        ("f: 1:a! 2:b c", []),
        ("f: 1:a 2:b 3:c 4:d e\ng: x!", []),
        ("g: 1:a! 2:b c", ["f is gone"]),
        ("f: 1:a! 2:b", ["f lost c"]),
        ("f: 1:a! b c", ["f lost 2:b"]),
        ("f: 1:a! 2:d 3:b c", ["f lost 2:b"]),
        ("f: 1:a! 2:c 3:b", ["f lost 2:b"]),
        ("f: 1:z! 2:b c", ["f lost 1:a!"]),
        ("f: 1:a! 2:b c!", ["f now requires c"]),
        ("f: 1:a! 2:b c d!", ["f now requires d"]),
    ],
)
def test_additions_pass_and_losses_do_not(present, expected):
    assert breaks(read("f: 1:a! 2:b c"), read(present)) == expected


def test_the_modules_that_came_with_import_weirhouse_still_do():
    program = "import weirhouse; weirhouse.warehouse.Warehouse; weirhouse.errors.WeirhouseError"
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_released_options_reach_their_calls(warehouse):
    """The record takes `**options` from a class, which a call could stop passing them to."""
    calls = read(RECORDS[0].read_text(encoding="utf-8"))

    def defaults(call, kind):
        names = [name for name in calls[f"call weirhouse.Warehouse.{call}"] if ":" not in name]
        return {name: getattr(kind, name, {}) for name in names}

    returns = pd.DataFrame({"return_year": range(2010, 2020), "age": "1.3", "fish": 700})
    river = {"stock": "River", "species": "sockeye"}
    warehouse.load("returns", returns, **defaults("load", Options) | river)
    for call, years in (("forecast", 2020), ("hindcast", "2018-2019"), ("cross_validate", 2020)):
        rows = getattr(warehouse, call)(years, **defaults(call, Request) | {"method": "mean"})
        assert set(rows["stock"]) == {"River"}
