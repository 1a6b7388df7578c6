"""Random tables, written in random layouts and spellings, read back as they were."""

import csv
from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

AGES = st.lists(
    st.tuples(st.integers(0, 2), st.integers(1, 4)), min_size=2, max_size=6, unique=True
).filter(lambda ages: any(fresh for fresh, _ in ages))
AGE_FORMS = ["{f}.{o}", "({f}.{o})", "R{f}.{o}", "R{f}_{o}", "Age {f}.{o}", "{f}{o}", "{t}_{g}"]
COUNTS = st.one_of(st.none(), st.integers(1_000, 30_000_000).map(lambda tenths: tenths / 10))
BLANKS = st.sampled_from(["", "NA", ".", "-"])
DATE_FORMS = ["%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%d-%b-%y", "%B %d, %Y", "serial"]
FORMATS = [
    (",", "utf-8"),
    (",", "utf-8-sig"),
    (";", "cp1252"),
    ("\t", "utf-16"),
    ("xlsx", None),
]
EXAMPLES = settings(max_examples=40)


def age_text(form, fresh, ocean):
    return form.format(f=fresh, o=ocean, t=fresh + ocean + 1, g=fresh + 1)


def write(draw, folder, header, rows):
    """Floats are counts, to be spelt as the format has them. Titles and spacers come at random."""
    separator, encoding = draw(st.sampled_from(FORMATS))
    blank, grouped, case = (
        draw(BLANKS),
        draw(st.booleans()),
        draw(st.sampled_from([str, str.upper])),
    )

    def spelt(cell):
        if cell is None or (separator == "xlsx" or not isinstance(cell, float)):
            return blank if cell is None else cell
        text = f"{cell:,}" if grouped else str(cell)
        text = text.translate(str.maketrans(",.", ".,")) if separator == ";" else text
        return text + draw(st.sampled_from(["", "", "", " a", "*"]))

    lines = [[case(name) for name in header], *([*map(spelt, row)] for row in rows)]
    if draw(st.booleans()):
        lines.insert(draw(st.integers(1, len(lines))), [""] * len(header))
    if draw(st.booleans()):
        lines += [["Mean", *[1] * (len(header) - 1)], ["a Estimé."]]
    for spacer in draw(st.lists(st.integers(0, len(header)), max_size=2)):
        lines = [[*line[:spacer], "", *line[spacer:]] for line in lines]
    lines = draw(st.sampled_from([[], [["Table 4. Counts, revised"], []]])) + lines
    path = folder.mktemp("random") / "table"
    if separator == "xlsx":
        book = Workbook()
        for line in lines:
            book.active.append(line)
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(lines)
    return path


@EXAMPLES
@given(st.data(), AGES, st.integers(1900, 2020), st.integers(1, 6))
def test_brood_tables(reading, tmp_path_factory, data, ages, first, broods):
    draw, years = data.draw, range(first, first + broods)
    fish = {(year, age): draw(COUNTS) for year in years for age in ages} | {(first, ages[0]): 250.5}
    spawners = {year: draw(COUNTS) for year in years}
    form, by_brood = draw(st.sampled_from(AGE_FORMS)), draw(st.booleans())
    names = [
        draw(st.sampled_from(["BY", "Brood Yr", "brood_year"] if by_brood else ["Return year"])),
        draw(st.sampled_from(["S", "Escap.", "Spawners", "Total Escapement"])),
    ]
    if draw(st.booleans()):
        header = [*names, *(age_text(form, *age) for age in ages), "Total"]
        rows = [[year, spawners[year], *(fish[year, age] for age in ages)] for year in years]
        rows = [[*row, round(sum(filter(None, row[2:]), 0.0), 1)] for row in rows]
    elif draw(st.booleans()):
        header = [*names, "Age", "Return"]
        rows = [[year, spawners[year], age_text(form, *age), n] for (year, age), n in fish.items()]
    else:
        header = [*names, "FW age", "Ocean age", "Number"]
        rows = [[year, spawners[year], *age, n] for (year, age), n in fish.items()]
    path = write(draw, tmp_path_factory, header, rows)
    read = reading("brood", path, stock="River", species="sockeye")
    expected = {(year, "spawners"): n for year, n in spawners.items()} | {
        (year + by_brood * (f + o + 1), f"{f}.{o}"): n for (year, (f, o)), n in fish.items()
    }
    assert read.broods == {key: n for key, n in expected.items() if n is not None}
    assert "differ" not in read.warnings


@EXAMPLES
@given(st.data(), st.integers(1975, 2020), st.integers(1, 3), st.integers(1, 8))
def test_daily_counts(reading, tmp_path_factory, data, first, seasons, length):
    draw, years = data.draw, range(first, first + seasons)
    days = {year: [date(year, 6, 27) + timedelta(n) for n in range(length)] for year in years}
    fish = {day: draw(COUNTS) for year in years for day in days[year]} | {days[first][0]: 250.5}
    layout = draw(st.sampled_from(["long", "year apart", "grid"]))
    if layout == "long":
        form = draw(st.sampled_from(DATE_FORMS))
        serial = {day: (day - date(1899, 12, 30)).days for day in fish}
        header = ["Date", "Count"]
        rows = [[serial[d] if form == "serial" else d.strftime(form), n] for d, n in fish.items()]
    elif layout == "year apart":
        form = draw(st.sampled_from(["%j", "%m/%d", "%d-%b"]))
        header, rows = (
            ["Day", "Year", "Fish"],
            [[d.strftime(form), d.year, n] for d, n in fish.items()],
        )
    else:
        form = draw(st.sampled_from(["%m/%d", "%d-%b", "%Y-%m-%d"]))
        header = ["Date", *map(str, years)]
        rows = [
            [line[0].strftime(form), *map(fish.get, line)]
            for line in zip(*days.values(), strict=True)
        ]
    read = reading(
        "daily", write(draw, tmp_path_factory, header, rows), site="Weir", species="coho"
    )
    assert read.values("date") == {str(day): n for day, n in fish.items() if n is not None}


@EXAMPLES
@given(st.data(), AGES, st.sampled_from(AGE_FORMS), st.sampled_from(["fish", "long", "wide"]))
def test_samples(reading, tmp_path_factory, data, ages, form, layout):
    days = ["2019-06-14", "2019-07-01"]
    tallies = {(day, age): data.draw(st.sampled_from([1, 3, 5])) for day in days for age in ages}
    if layout == "wide":
        header = ["Sample date", *(age_text(form, *age) for age in ages)]
        rows = [[day, *(tallies[day, age] for age in ages)] for day in days]
    else:
        header = ["Date", "Age", "Count"]
        rows = [[day, age_text(form, *age), n] for (day, age), n in tallies.items()]
    if layout == "fish":
        header, rows = (
            ["Date", "Age", "MEF"],
            [[*row[:2], 500] for row in rows for _ in range(row[2])],
        )
    path = write(data.draw, tmp_path_factory, header, rows)
    found = reading("samples", path, site="Weir", species="sockeye").rows
    assert found.groupby([found["date"].astype(str), "age"])["fish"].sum().to_dict() == {
        (day, f"{fresh}.{ocean}"): n for (day, (fresh, ocean)), n in tallies.items()
    }
