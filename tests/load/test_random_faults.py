"""A known table in a random layout, with columns to mislead, gives its rows or a question."""

import random
from datetime import date, timedelta

from weirhouse import WeirhouseError

DAYS = [date(year, 7, 13) + timedelta(n) for year in (2015, 2016) for n in range(6)]


def daily(draw):
    fish = {day: draw.randint(-5 if day.day == 15 else 20, 900) for day in DAYS}
    totals = {
        day: sum(n for d, n in fish.items() if d.year == day.year and d <= day) for day in DAYS
    }
    columns = {draw.choice(["Count", "Daily", "Passage", "Total", "Poissons"]): fish}
    columns |= draw.choice(
        [
            {draw.choice(["Date", "When"]): {day: day.strftime("%m/%d/%Y") for day in DAYS}},
            {"Date": {day: (day - date(1970, 1, 1)).days for day in DAYS}},
            {name: {day: getattr(day, name) for day in DAYS} for name in ("year", "month", "day")},
        ]
    )
    extras = {
        draw.choice(["Cum", "Number", "So far"]): totals,
        "julian": {day: 181 + day.day for day in DAYS},
        "Temp": {day: draw.randint(5, 15) for day in DAYS},
    }
    columns |= dict(draw.sample(list(extras.items()), draw.randint(0, 3)))
    return "daily", columns, ("date",), {str(day): n for day, n in fish.items()}


def returns(draw):
    fish = {
        (year, age): draw.randint(100, 9_000)
        for year in range(2000, 2005)
        for age in ("1.2", "1.3")
    }
    runs = {(year, age): fish[year, "1.2"] + fish[year, "1.3"] for year, age in fish}
    whole = draw.choice(["Total Return", "RTRN", "Run"])
    if draw.random() < 0.5:
        columns = {
            "Return year": {key: key[0] for key in fish},
            "Age": {key: key[1] for key in fish},
        }
        columns |= {draw.choice(["Fish", "InClass", "Number"]): fish, whole: runs}
    else:
        form, years = draw.choice(["{}", "H.{}", "n_{}", "Age {} fish"]), range(2000, 2005)
        columns = {form.format(age): {y: fish[y, age] for y in years} for age in ("1.2", "1.3")}
        columns |= {"Return year": {y: y for y in years}, whole: {y: runs[y, "1.2"] for y in years}}
    return "returns", columns, ("year", "age"), fish


def test_never_other_numbers(reading, csv):
    loaded = 0
    for seed in range(120):
        draw = random.Random(seed)
        kind, columns, keys, expected = draw.choice([daily, returns])(draw)
        names = draw.sample(list(columns), len(columns))
        lines = [names, *([columns[name][key] for name in names] for key in columns[names[0]])]
        text = draw.choice(["", "Table 2\n\n"]) + "\n".join(
            ",".join(map(str, line)) for line in lines
        )
        try:
            found = reading(kind, csv(text), stock="River", species="sockeye").values(*keys)
        except WeirhouseError as refusal:
            assert "pass --" in str(refusal), text
            continue
        assert found == expected, text
        loaded += 1
    assert loaded > 60
