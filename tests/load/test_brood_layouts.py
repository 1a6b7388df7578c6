"""Brood tables as agencies lay them out. Each of LAYOUTS holds the same two broods."""

import pytest

from weirhouse import WeirhouseError

TWO_BROODS = {
    (2000, "spawners"): 500,
    (2001, "spawners"): 600,
    (2004, "1.2"): 110,
    (2005, "1.3"): 220,
    (2005, "1.2"): 130,
    (2006, "1.3"): 240,
}
LAYOUTS = {
    "abbreviations": """
        BY,Escap.,R1.2,R1_3,R,R/S
        2000,500,110,220,330,0.66
        2001,600,130,240,370,0.62""",
    "titles, spacers, footnotes and means": """
        Appendix B4.-Brood table, 2000-2001.,,,,,
        ,,,,,
        Brood,,,Age,,Total
        year,Escapementa,,(1.2),(1.3),return
        ,,,,,
        2000 b,500c,,110,220*,330
        ,,,,,
        2001,600,,130 a,240,370
        Mean,550,,120,230,350
        2000-2001,550,,120,230,350
        a Weir count plus 10 %.,,,,,""",
    "footnotes in their own columns": """
        Brood year,,Spawners,,Age 1.2,,Age 1.3
        2000,a,500,b,110,,220
        2001,,600,,130,c,240""",
    "a row of units": """
        Brood year,Spawners,1.2,1.3
        ,(fish),(fish),(fish)
        2000,500,110,220
        2001,600,130,240""",
    "numbers and then percentages": """
        ,,Number of fish,,Percent,
        Brood year,Spawners,1.2,1.3,1.2,1.3
        2000,500,110,220,33.3,66.7
        2001,600,130,240,35.1,64.9""",
    "percentages and then numbers": """
        ,,Age composition,,Returns,
        Brood year,Spawners,1.2,1.3,1.2,1.3
        2000,500,0.333,0.667,110,220
        2001,600,0.351,0.649,130,240""",
    "each age with its percentage": """
        Brood,,1.2,,1.3,
        year,Spawners,No.,%,No.,%
        2000,500,110,33.3,220,66.7
        2001,600,130,35.1,240,64.9""",
    "catch, escapement and their total": """
        ,,Catch,,Escapement,,Total return,
        Brood year,Spawners,1.2,1.3,1.2,1.3,1.2,1.3
        2000,500,10,20,100,200,110,220
        2001,600,30,40,100,200,130,240""",
    "sets of ages that differ": """
        ,,Catch,,Total return,
        Brood year,Spawners,1.3,2.2,1.2,1.3
        2000,500,10,20,110,220
        2001,600,30,40,130,240""",
    "subtotals by total age": """
        Brood year,Spawners,1.2,1.3,Age 4,Age 5
        2000,500,110,220,110,220
        2001,600,130,240,130,240""",
    "another column's units": """
        ,,,,Smolts (millions)
        Brood year,Spawners,1.2,1.3,
        2000,500,110,220,4
        2001,600,130,240,5""",
    "a side table by return year": """
        Brood year,Spawners,1.2,1.3,,Return year,1.2,1.3,Escapement
        2000,500,110,220,,2004,110,,7
        2001,600,130,240,,2005,130,220,8
        ,,,,,2006,,240,9""",
    "a side table on the left": """
        Year,Escapement,,Brood year,Spawners,1.2,1.3
        1990,7,,2000,500,110,220
        1991,8,,2001,600,130,240
        1992,9,,,,,""",
    "a legend beside it": """
        Brood year,Spawners,1.2,1.3,,Age,Meaning
        2000,500,110,220,,1.2,four years
        2001,600,130,240,,1.3,five years""",
    "continued under a header in another order": """
        Brood year,Spawners,1.2,1.3
        2000,500,110,220
        -continued-,,,
        Brood year,Spawners,1.3,1.2
        2001,600,240,130""",
    "a forecast below": """
        Brood year,Spawners,1.2 (4),5 (1.3)
        2000,500,110,220
        2001,600,130,240
        ,,,
        Forecast for 2007,,,
        2002,,150,260""",
    "another table below": """
        Brood year,Spawners,1.2,1.3
        2000,500,110,220
        2001,600,130,240
        ,,,
        Year,Forecast,Actual,Error
        2007,400,380,20
        2008,410,390,20""",
    "return years among the ages": """
        Brood year,Spawners,Return year,Age 1.2,Return year,Age 1.3
        2000,500,2004,110,2005,220
        2001,600,2005,130,2006,240""",
    "newest first, spawners last": """
        1.3,1.2,Parent year,Total spawners
        240,130,2001,600
        220,110,2000,500""",
    "Gilbert-Rich": """
        Brood year,Spawners,4_2,5₂
        2000,500,110,220
        2001,600,130,240""",
    "brackets that Excel made negative": """
        Brood Year,Escapement,-1.2,-1.3
        2000,500,110,220
        2001,600,130,240""",
    "a database's long names": """
        row_key,broodyr,returnyr,age,total_broodyr_spawners,female_spawners,age1_smolt,num_recruits
        a,2000,2004,12,500,250,9,110
        b,2000,2005,13,500,250,9,220
        c,2001,2005,12,600,300,9,130
        d,2001,2006,13,600,300,9,240""",
    "two-digit ages": """
        BroodYr,Esc,Age12,Age13
        2000,500,110,220
        2001,600,130,240""",
    "names that R gave": """
        "","brood.year","spawners","X1.2","X1.3"
        "1",2000,500,110,220
        "2",2001,600,130,240""",
    "long": """
        brood year,spawners,age,recruits
        2000,500,1.2,110
        2000,500,1.3,220
        2001,600,1.2,130
        2001,600,1.3,240""",
    "long, as a pivot table with subtotals": """
        Brood year,Spawners,Age,Fish
        2000,500,12,110
        ,,13,220
        ,,Total,330
        2001,600,12,130
        ,,13,240
        ,,Total,370
        Grand Total,,,700""",
    "long, with freshwater and ocean ages": """
        BY,S,fwAge,oAge,return,YEAR
        2000,500,1,2,110,2004
        2000,500,1,3,220,2005
        2001,600,1,2,130,2005
        2001,600,1,3,240,2006""",
    "by return year": """
        Return year,Escapement,1.2,1.3
        2000,500,,
        2001,600,,
        2004,,110,
        2005,,130,220
        2006,,,240""",
    "semicolons and decimal commas": """
        Brood year;Spawners;1,2;1,3
        2000;500,0;110;220
        2001;600;130,0;240""",
    "thousands, as the title says": """
        Spawners and returns (in thousands of fish),,,
        Brood year,Spawners,1.2,1.3
        2000,0.5,0.11,0.22
        2001,0.6,0.13,0.24""",
    "thousands in one column": """
        Brood year,Spawners (000s),1.2,1.3
        2000,0.5,110,220
        2001,0.6,130,240""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_broods(brood, layout):
    assert brood(LAYOUTS[layout]).broods == TWO_BROODS


def test_merged_headers_and_a_sheet_that_names_the_stock_and_species(reading, xlsx):
    sheet = """
        Brood year|Escapement||Returns by age|
        |||1.2|1.3
        2000|500|a|110|220
        2001|600||130|240"""
    book = xlsx({"Karluk Sockeye": sheet}, merged=["A1:A2", "B1:C2", "D1:E1"])
    read = reading("brood", book)
    assert read.broods == TWO_BROODS
    assert read.rows[["stock", "species"]].drop_duplicates().values.tolist() == [
        ["Karluk", "sockeye"]
    ]


def test_a_generic_sheet_leaves_the_stock_to_the_title(reading, xlsx):
    sheet = "Table 2. Coho Creek chum salmon brood table\nBY|S|3|4\n2000|5|6|7"
    rows = reading("brood", xlsx({"Sheet1": sheet})).rows
    assert {*rows["stock"], *rows["species"]} == {"Coho Creek", "chum"}


def test_tables_stacked_under_their_own_titles_are_separate_stocks(reading, csv):
    text = "Early run\nBY,S,1.3\n2000,5,6\n\nLate run\nBY,S,1.3\n2000,7,8"
    read = reading("brood", csv(text), species="sockeye")
    assert read.values("stock", "age") == {
        ("Early run", "1.3"): 6,
        ("Early run", "spawners"): 5,
        ("Late run", "1.3"): 8,
        ("Late run", "spawners"): 7,
    }


def test_sheets_are_all_loaded_or_chosen_by_name_or_by_stock(reading, xlsx):
    book = xlsx(
        {"Notes": "Counts by weir", "A1": "BY|S|1.3\n2000|5|6", "Bear ": "BY|S|1.3\n2000|7|8"}
    )

    def stocks(**options):
        return set(reading("brood", book, species="sockeye", **options).rows["stock"])

    assert stocks() == {"A1", "Bear"}
    assert stocks(sheet="bear") == stocks(stock="Bear") == {"Bear"}
    assert stocks(sheet="A1", stock="Afognak") == {"Afognak"}
    with pytest.raises(WeirhouseError, match='Did you mean "Bear"'):
        stocks(sheet="Baer")


def test_an_option_beside_a_column_picks_its_rows(brood):
    text = "stock,species,BY,S,1.3\nRiver,Sockeye,2000,5,6\nOther,Sockeye,2000,7,-8"
    assert brood(text).broods == {(2000, "spawners"): 5, (2005, "1.3"): 6}
    with pytest.raises(WeirhouseError, match='is Sockeye, not "coho"'):
        brood(text, species="coho")


def test_ages_may_run_down_and_years_across(brood):
    read = brood("Age,2004,2005\n1.2,110,130\n1.3,,220\nTotal,110,350", "returns")
    assert read.broods == {(2004, "1.2"): 110, (2005, "1.2"): 130, (2005, "1.3"): 220}


def test_pink_salmon_need_no_ages(brood):
    read = brood("Brood year,Escapement,Total return\n2000,5,60", species="pink")
    assert read.broods == {(2000, "spawners"): 5, (2002, ""): 60}
    with pytest.raises(WeirhouseError, match="it has no ages"):
        brood("Brood year,Escapement,Total return\n2000,5,60")


def test_stocks_may_run_across_when_asked(reading, csv):
    path = csv("Year,Bear,Nelson,Total\n2000,5,6,11")
    read = reading("spawners", path, species="sockeye", across="stock")
    assert read.values("stock", of="spawners") == {"Bear": 5, "Nelson": 6}
    with pytest.raises(WeirhouseError, match="no column for spawners"):
        reading("spawners", path, species="sockeye")


def test_odd_headers_are_named_with_map_and_a_table_with_range(brood):
    text = "Cohorte,Reproducteurs,Jacks,1.2\n2000,5,6,7\n2001,8,9,10"
    mapped = {"brood_year": "cohorte", "spawners": "B", "1.1": "Jacks"}
    assert brood(text, map=mapped, range="A1:D2").broods == {
        (2000, "spawners"): 5,
        (2003, "1.1"): 6,
        (2004, "1.2"): 7,
    }


def test_a_caption_chooses_between_sets_of_ages(brood):
    text = ",,Wild,,Hatchery,\nBY,S,1.2,1.3,1.2,1.3\n2000,5,6,7,8,9"
    with pytest.raises(WeirhouseError, match="--map fish=Hatchery"):
        brood(text)
    assert brood(text, map={"fish": "hatchery"}).broods[2005, "1.3"] == 9


def test_shares_by_total_age_beside_the_fish_are_left_out(brood):
    rows = "".join(f"{year},5,60,20,80,,0.75,0.25\n" for year in (2000, 2001, 2002))
    assert set(brood(f"BY,S,1.2,1.3,Return,,4,5\n{rows}").rows["age"]) == {"spawners", "1.2", "1.3"}


def test_a_flag_settles_which_of_two_rows_holds_and_drops_no_other(brood):
    read = brood("UseFlag,BY,S,1.3\n1,2000,5,6\n0,2001,7,8\n0,2000,9,")
    assert (read.broods[2000, "spawners"], read.broods[2001, "spawners"]) == (5, 7)
    assert "skipped rows 4" in read.warnings
