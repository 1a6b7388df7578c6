import csv
import io
import re

import pypdf

from examples import words

HEADLINES = {
    "bristol_bay_1984": "31.3 million",
    "chignik_1968": "1.19 million",
    "chignik_1978": "2,498,428",
    "cook_inlet_1997": "1.01 million",
    "kotzebue_1982": "629,000",
}


def test_the_demo_writes_each_study_and_lists_its_files(command, tmp_path):
    done = command("demo", "out", "--format", "csv")
    assert "[5/5]" in done.stderr
    listed = {tmp_path / row["file"] for row in csv.DictReader(io.StringIO(done.stdout))}
    assert listed == set((tmp_path / "out").iterdir())
    advisories = {path.stem for path in listed if path.stem.endswith("_advisory")}
    assert advisories == {f"{study}_advisory" for study in HEADLINES if study != "chignik_1978"}
    assert len(listed) == 4 * len(HEADLINES) + 3 * len(advisories)
    for name in advisories:
        assert len(pypdf.PdfReader(tmp_path / "out" / f"{name}.pdf").pages) <= 2
        headline = HEADLINES[name.removesuffix("_advisory")]
        assert headline in words(tmp_path / "out" / f"{name}.docx")
    assert "whose intercept is −57.6" in words(tmp_path / "out" / "chignik_1978.html")
    assert "logarithms of 34 past runs" in words(tmp_path / "out" / "cook_inlet_1997.html")
    for study, headline in HEADLINES.items():
        for suffix in ("html", "pdf", "docx"):
            found = words(tmp_path / "out" / f"{study}.{suffix}")
            assert headline in found, (study, suffix)
            assert "recomputation" in found, (study, suffix)
            assert not re.search(r"# [A-Z]|\*\*|\|:--|:::", found), "Markdown that was not set"
