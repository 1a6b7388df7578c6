"""Any bytes give rows or a refusal. Needs `pip install atheris`; libFuzzer's flags apply.

python tests/benchmarks/fuzz_loading.py -max_total_time=60 -timeout=10 -rss_limit_mb=1500
"""

import shutil
import sys
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris
from openpyxl import Workbook

import weirhouse.store.ledger.batch  # noqa: F401  What is imported here is not instrumented.

with atheris.instrument_imports(include=["weirhouse.load"]):
    from weirhouse.errors import WeirhouseError
    from weirhouse.load.examine import examine
    from weirhouse.load.kind import all_kinds
    from weirhouse.load.options import Options

    KINDS = sorted(all_kinds().values(), key=lambda kind: kind.name != "brood")

CASES = Path(__file__).parents[1] / "load" / "cases"
SEEDS = {
    "brood": "08a",
    "returns": "01",
    "daily": "[01][129][ab]",
    "samples": "0[35][c]",
    "harvest": "06",
}
NAMES = {"stock": "River", "species": "sockeye"}
SHEET = "xl/worksheets/sheet1.xml"
LAYOUT = b"\n#layout\n"
"""What follows this is the file's layout."""


def read(data):
    content, _, layout = data[1:].partition(LAYOUT)
    path = folder / "input"
    path.write_bytes(content)
    if content.startswith(b"<"):  # A sheet, which needs a sound workbook around it.
        with zipfile.ZipFile(path, "w") as archive:
            for name, member in (members | {SHEET: content}).items():
                archive.writestr(name, member)
    text = layout.decode(errors="replace") + "\n" if layout else None
    with suppress(WeirhouseError):
        options = Options(**NAMES, layout=text)
        assert examine(None, KINDS[sum(data[:1]) % len(KINDS)], path, options).layout_text


folder = Path(tempfile.mkdtemp())
(folder / "corpus").mkdir()
book = Workbook()
for line in (["BY", "S", 1.3], [2000, 5, "=1+1"], [2001, "#REF!", 7]):
    book.active.append(line)
book.save(folder / "book.xlsx")
with zipfile.ZipFile(folder / "book.xlsx") as saved:
    members = {name: saved.read(name) for name in saved.namelist()}
seeds = [b"\0" + members[SHEET]]
for number, kind in enumerate(KINDS):
    for case in CASES.glob(f"{SEEDS[kind.name]}_*") if kind.name in SEEDS else ():
        layout = examine(None, kind, case, Options(**NAMES)).layout_text.partition("\n\n")[2]
        seeds += [
            bytes([number]) + case.read_bytes() + end for end in (b"", LAYOUT + layout.encode())
        ]
for number, seed in enumerate(seeds):
    (folder / "corpus" / str(number)).write_bytes(seed)
try:
    atheris.Setup([*sys.argv, str(folder / "corpus")], read)
    atheris.Fuzz()
finally:
    shutil.rmtree(folder)
