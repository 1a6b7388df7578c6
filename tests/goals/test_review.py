import pytest

from examples import load_returns, plan, words
from weirhouse import WeirhouseError

PLAN = """
[report]
title = "The forecast"
agency = "Fish Office"
[goal]
draws = 4000
commentary.discussion = "Keep the *goal* <b>as it is</b>."
[[goal.exclude]]
brood_years = 1975
reason = "Flood | fire"
"""


def review(warehouse, out):
    return warehouse.report(out=out, style="goal")


def test_the_review_in_three_formats(bay, tmp_path):
    load_returns(bay, {"": [400_000] * 10}, stock="Clear", first_year=1990)
    rows = bay.goal("Clear", model=["ricker_drift", "ricker"], basis="mean", plan=plan(PLAN))
    bay.goal("Narrow", model="percentile", harvest_rate=0.6, plan=plan(PLAN))
    since = bay.sql("from spawner_recruit where stock = 'Clear' and brood_year >= 1985")["spawners"]
    for path in review(bay, [tmp_path / f"review.{end}" for end in ("html", "pdf", "docx")]):
        text = words(path)
        for wanted in (
            f"On the mean basis, yield is greatest at about {round(rows['s_msy'][0], -2):,.0f}",
            f"and above it in {(since > 60_000).sum()}",
            "Of the 10 years with a known run",
            "1975 (Flood | fire)",
            "Keep the *goal* <b>as it is</b>.",
            "Fish Office",
            "advised against",
        ):
            assert wanted in text, path.name
        assert "The forecast" not in text and "Figure 7" in text


def test_a_review_says_that_there_is_no_yield_and_that_it_is_out_of_date(bay, tmp_path, rivers):
    with pytest.raises(WeirhouseError, match="First run: weirhouse goal"):
        review(bay, tmp_path / "review.html")
    bay.goal("Failing", plan=plan("[goal]\ndraws = 4000\npriors.ln_alpha = [-1, 4]"))
    bay.load("recruits", rivers[rivers["stock"] == "Failing"][:1].assign(recruits=9), replace=True)
    text = words(*review(bay, tmp_path / "review.html"))
    assert "cannot replace itself" in text and "the data of one brood changed" in text
