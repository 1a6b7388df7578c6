"""The wording rules, on records that end in each way."""

import shutil

import pytest

from examples import load_returns, plan
from weirhouse import Warehouse
from weirhouse.report import phrases
from weirhouse.report.composer import Composer
from weirhouse.report.subject import Subject

STEADY = [1000 + 100 * (7 * year % 20) for year in range(20)]  # 1,000 to 2,900, shuffled.
RECORDS = {
    "Second lowest": ("chinook", STEADY, 1050),
    "Record": ("chum", STEADY, 9750),
    "Middling": ("sockeye", STEADY, 1850),
    "Six years": ("coho", [900, 1500, 700, 1100, 1300, 500], 1000),
    "Collapse": ("chinook", [9000] * 17 + [40, 0, 0], 0),
    "Even line": ("pink", [1000, 15_000] * 10, 1000),
}
"""Each stock's species, runs up to 2019, and forecast of 2020."""
PROBE = """{% from "sections/phrases.md.j2" import against_mean, rank, spread_of_stocks %}
{% for place in standing %}{{ place.stock }}: {{ against_mean(place) }}; {{ rank(place) }}.
{% endfor %}{{ spread_of_stocks() }}"""


@pytest.fixture(scope="module")
def said(empty_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("phrases")
    warehouse = Warehouse(shutil.copy(empty_file, folder / "test.duckdb"))
    rules = "hindcast_years = 0\n"
    for stock, (species, runs, forecast) in RECORDS.items():
        load_returns(warehouse, {"": runs}, 2020 - len(runs), stock, species, fishery="Bay")
        rules += f'[[stated]]\nstock = "{stock}"\nfish = {forecast}\nreason = "A test"\n'
    warehouse.forecast(2020, plan=plan(rules))
    (folder / "probe.md.j2").write_text(PROBE)
    texts = []
    with warehouse.database.read() as connection:
        for species in {record[0] for record in RECORDS.values()}:
            _, context = Subject(species=species).gather(connection, "advisory")
            texts.append(Composer(context, folder, folder).compose("probe.md.j2"))
    return "\n".join(texts).replace("\\", "")


@pytest.mark.parametrize(
    "sentence",
    [
        "Second lowest: 51% below the mean of the last 10 years (2,150); the second smallest run "
        "in a record that begins in 2000, and the smallest since 2000.",
        "Record: 4.5 times the mean of the last 10 years (2,150); larger than any of the 20 runs",
        "smaller than 11 of the 20 runs on record since 2000.",
        "Six years: about equal to the mean of the six runs on record (1,000)",
        "Collapse: 100% below the mean of the last 10 years (6,300); equal to the smallest",
        "Even line: about equal to the mean of the last five even-year runs (1,000); the same as",
        "Both stocks are forecast below their 10-year means, Second lowest by the least (−51%)",
    ],
)
def test_a_forecast_is_set_against_its_own_record(said, sentence):
    assert sentence in said


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (phrases.against(-0.999), "more than 99% below"),
        (phrases.change(-0.999), "−99%"),
        (phrases.chance(1.0), "over 99%"),
        (phrases.share(0.9996), "over 99.9%"),
        (phrases.fish_to(950_000, 2_000_000), "950,000 to 2.00 million"),
        (phrases.count_in(12_500, 1000), "12.5"),
        (phrases.estimate_in(300, 1000), "<1"),
        (phrases.with_article("80%") + phrases.with_article("90%"), "an 80%a 90%"),
    ],
)
def test_extremes_are_not_rounded_into_falsehoods(shown, expected):
    assert shown == expected


def test_only_a_pink_leaflet_explains_pink_salmon():
    text = "It is last year's or, for pink salmon, that before. Pink salmon differ. It is simple."
    assert phrases.for_species(text, "sockeye") == "It is last year's. It is simple."
    assert phrases.for_species(text, "pink") == text
