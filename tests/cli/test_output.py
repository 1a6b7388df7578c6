import json

import pandas as pd

from weirhouse.cli.output import print_frame, print_rows

COLUMNS = ["stock", "return_year", "run_id", "fish", "share"]
ROWS = [("Río, Big", 2001, 12345, 1234567.25, 1 / 3), ("B", 2002, 2, None, float("nan"))]


def test_a_table_lines_up_and_rounds_for_reading(capsys):
    print_rows(COLUMNS, ROWS[:1], "table")
    assert capsys.readouterr().out.splitlines() == [
        "stock     return_year  run_id       fish    share",
        "--------  -----------  ------  ---------  -------",
        "Río, Big         2001   12345  1,234,567  0.33333",
    ]


def test_csv_and_json_keep_every_digit(capsys):
    print_rows(COLUMNS, ROWS[:1], "csv")
    assert capsys.readouterr().out.endswith('"Río, Big",2001,12345,1234567.25,0.3333333333333333\n')
    print_rows(COLUMNS, ROWS, "json")
    assert [row["share"] for row in json.loads(capsys.readouterr().out)] == [1 / 3, None]


def test_a_cp1252_console_loses_no_letter_of_a_csv(command):
    result = command("sql", "select 'Łódź' as name", "--format", "csv", PYTHONIOENCODING="cp1252")
    assert result.stdout == "name\nŁódź\n"


def test_a_refusal_is_a_sentence_on_standard_error(warehouse, command):
    result = command("sql", "from brood_sumary")
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.startswith('There is no table or view "brood_sumary". Did you mean')


def test_json_keeps_both_columns_of_one_name(capsys):
    print_rows(["fish", "fish", "fish_1"], [(1, 2, 3)], "json")
    assert json.loads(capsys.readouterr().out) == [{"fish": 1, "fish_2": 2, "fish_1": 3}]


def test_a_column_of_missing_times_is_blank(capsys):
    print_frame(pd.DataFrame({"load_id": [1], "undone_at": pd.to_datetime([None])}), "csv")
    assert capsys.readouterr().out == "load_id,undone_at\n1,\n"
