import pytest

from weirhouse import WeirhouseError


@pytest.mark.parametrize(
    "query",
    [
        "from read_text('{folder}/secret.csv')",
        "from '{folder}/secret.csv'",
        "from glob('{folder}/*')",
        "from read_blob('{folder}/test.duckdb')",
        "{folder}/secret.sql",
        "attach '{folder}/other.duckdb'",
        "copy (select 1) to '{folder}/new.csv'",
        "select 1; delete from age_class",
        "with one as (select 1) delete from age_class",
        "pragma enable_external_access = true; from '{folder}/secret.csv'",
        "pragma enable_profiling; pragma profiling_output = '{folder}/new.json'; select 1",
    ],
)
def test_a_confined_query_reads_no_other_file_and_writes_nothing(warehouse, tmp_path, query):
    (tmp_path / "secret.csv").write_text("word\nhidden\n")
    (tmp_path / "secret.sql").write_text("select 'hidden'")
    (out := tmp_path / "out").mkdir()
    before, query = sorted(tmp_path.iterdir()), query.format(folder=tmp_path.as_posix())
    for run in (
        warehouse.sql_page,
        lambda text: warehouse.export(text, out / "a.csv", confined=True),
    ):
        with pytest.raises(WeirhouseError) as refusal:
            run(query)
        assert "hidden" not in str(refusal.value)
    assert sorted(tmp_path.iterdir()) == before and len(warehouse.sql("from age_class"))


def test_a_page_of_an_endless_result_comes_at_once(warehouse):
    page = warehouse.sql_page("select range as n from range(1000000000000)", start=5, count=2)
    assert page == (["n"], [(5,), (6,)])
