"""Any bytes give rows or a refusal. Needs `pip install atheris`; libFuzzer's flags apply.

python tests/benchmarks/fuzz_loading.py -max_total_time=60 -timeout=10 -rss_limit_mb=1500
"""

import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["weirhouse"]):
    from weirhouse.errors import WeirhouseError
    from weirhouse.load.examine import examine
    from weirhouse.load.kind import all_kinds
    from weirhouse.load.options import Options

    KINDS = list(all_kinds().values())

CASES = Path(__file__).parents[1] / "load" / "cases"
LAYOUT = b"\n#layout\n"
"""What follows this is the file's layout."""


def read(data):
    content, _, layout = data[1:].partition(LAYOUT)
    path = folder / "input"
    path.write_bytes(content)
    text = layout.decode(errors="replace") + "\n" if layout else None
    with suppress(WeirhouseError):
        options = Options(stock="River", species="sockeye", layout=text)
        assert examine(None, KINDS[sum(data[:1]) % len(KINDS)], path, options).layout_text


folder = Path(tempfile.mkdtemp())
(folder / "corpus").mkdir()
for case in CASES.iterdir():
    for number, kind in enumerate(KINDS):
        file = examine(None, kind, case, Options(stock="River", species="sockeye"))
        if len(file.rows) and case.stat().st_size < 1_000:
            seed = bytes([number]) + case.read_bytes()
            (folder / "corpus" / f"{case.stem}_{number}").write_bytes(seed)
            with_layout = seed + LAYOUT + file.layout_text.partition("\n\n")[2].encode()
            (folder / "corpus" / f"{case.stem}_{number}_layout").write_bytes(with_layout)
try:
    atheris.Setup([*sys.argv, str(folder / "corpus")], read)
    atheris.Fuzz()
finally:
    shutil.rmtree(folder)
