"""No column is lost, and no fish, sex or river is made up."""

import pytest

from weirhouse import WeirhouseError

SITE = {"site": "Heron", "species": "chinook"}
STOCK = {"stock": "Heron", "species": "chinook"}


def refusal(reading, *arguments, **options):
    with pytest.raises(WeirhouseError) as raised:
        reading(*arguments, **options)
    return str(raised.value)


@pytest.mark.parametrize("name", ["otter.csv", "export (1).csv"])
def test_a_header_alone_does_not_put_counts_at_a_remembered_site(warehouse, csv, name):
    warehouse.load("daily", csv("Date,Count\n2019-06-14,5", "export.csv"), **SITE)
    other = csv("Date,Count\n2020-06-14,7", name)
    with pytest.raises(WeirhouseError, match="nothing shows that it is of heron"):
        warehouse.load("daily", other)
    warehouse.load("daily", other, **warehouse.preview(other).questions[-1].choices[0].options)
    assert warehouse.sql_rows("select sum(fish) from daily_count")[1] == [(12,)]


def test_a_file_of_a_new_name_is_read_as_before_if_it_names_the_same_site(warehouse, csv):
    text = "Site,Date,Count\nHeron,{}-06-14,5"
    warehouse.load("daily", csv(text.format(2019), "old.csv"), species="coho")
    warehouse.load("daily", csv(text.format(2020), "new.csv"))
    assert warehouse.sql_rows("select species from daily_count")[1] == [("coho",), ("coho",)]


def test_a_mark_for_no_value_that_matches_no_cell_draws_a_warning(reading, csv):
    path = csv("Year,Catch\n2000,5\n2001,-7.0\n2002,lost")
    read = reading("harvest", path, **STOCK, missing=["-7", "lost", "-77"])
    assert read.values("year") == {2000: 5}
    assert "csv: --missing -77 matches no cell" in read.warnings


def test_a_column_that_numbers_the_rows_is_no_site(reading, csv):
    days = "".join(f"\n{700 + n},2019-06-1{n},{n % 2},5" for n in range(4))
    read = reading("daily", csv(f"Rec,Date,Upper,Lower{days}"), species="coho", across="site")
    assert read.rows.groupby("site")["fish"].sum().to_dict() == {"Upper": 2, "Lower": 20}


def test_a_tag_is_a_sex_only_beside_the_other_sex(reading, csv):
    path = csv("year,age4_m,age5_m,age4_r,age5_r\n2000,10,20,1,2")  # Maiden and repeat spawners.
    read = reading("samples", path, **SITE, map={"fish": "m+r"})
    assert read.values("age") == {"4": 11, "5": 22}
    assert read.rows["sex"].isna().all()


def test_a_fishery_that_is_a_kind_of_catch_is_not_added_to_the_commercial(reading, csv):
    path = csv("Year,Area,Fishery,Catch\n2000,1,N_Comm,5\n2000,2,N_Comm,6\n2000,1,N_Sport,3")
    read = reading("harvest", path, **STOCK, sum_repeats="all")
    assert read.values("kind") == {"n_comm": 11, "n_sport": 3}


def test_the_column_that_has_a_running_total_is_not_passed_over(reading, csv):
    path = csv("""
        Date,chinook,past,todate
        2019-06-14,0.5,50,50
        2019-06-15,0.7,70,120
        2019-06-16,0.2,20,140
        2019-06-17,0.4,40,180""")
    assert "--map fish=past" in refusal(reading, "daily", path, **SITE)


def test_a_sparse_or_fractional_column_is_not_dropped_in_silence(reading, csv):
    path = csv("Year,Catch,Ceremonial\n2000,5.5,0\n2001,6.5,0\n2002,9,4.5")
    assert '"Ceremonial" (C) were not loaded' in reading("harvest", path, **STOCK).warnings


def test_a_row_for_each_fish_is_no_exact_repeat(warehouse, csv):
    path = csv("Date,Clock,Count" + "".join(f"\n2019-06-1{n // 2},{n}00,1" for n in range(6)))
    with pytest.raises(WeirhouseError, match="--sum-repeats all"):
        warehouse.load("daily", path, **SITE)


def test_lengths_and_tallies_under_unknown_headers_are_noticed(reading, csv):
    path = csv("Year,Age,TrueFL,Qty\n2019,1.3,812,1\n2019,1.3,,14\n2019,1.2,610,1")
    assert "--map fish=Qty" in refusal(reading, "samples", path, **SITE)
    read = reading("samples", path, **SITE, map={"fish": "Qty"})
    assert read.rows["length"].dropna().tolist() == [812, 610]


def test_a_refusal_offers_the_total_first_and_no_sum_that_includes_it(reading, csv):
    path = csv("Year,Seine,Troll,Both\n2000,5,1,6\n2001,7,2,9\n2002,4,4,8")
    said = refusal(reading, "escapements", path, **STOCK)
    assert said.index("--set method=") < said.index("fish=Both") < said.index("fish=Seine")
    assert "+" not in said and "method=Seine" not in said


def test_an_index_may_be_separated_by_spaces_if_no_value_is_left_out(reading, csv):
    text = "Some index\n\nYEAR   JAN   FEB\n1951   1.5  -0.9\n1952  -0.2   0.6 \n"
    read = reading("covariates", csv(text), set={"name": "SOI"})
    assert read.values("year", "month", of="value") == {
        (1951, 1): 1.5,
        (1951, 2): -0.9,
        (1952, 1): -0.2,
        (1952, 2): 0.6,
    }
    gap = csv(f"{text}1953         0.3")
    assert "too few values" in refusal(reading, "covariates", gap, set={"name": "SOI"})


def test_shares_that_fall_short_of_one_are_not_stored_as_fish(brood):
    text = "BY,S,Age 3,Age 4" + "".join(f"\n200{n},900,0.3,0.5" for n in range(3))
    assert "look like shares" in refusal(brood, text)
    assert brood(f"Returns in millions\n{text}").broods[2003, "3"] == 300_000


def test_one_of_two_columns_of_the_same_name_can_be_left_out(reading, csv):
    path = csv("Year,FLOW,Flow\n2000,100,4.6")
    assert "--ignore C" in refusal(reading, "covariates", path)
    assert reading("covariates", path, ignore=["C"]).values("year", of="value") == {2000: 100}
