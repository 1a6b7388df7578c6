import pytest

from weirhouse.store import empty, schema

make = empty.empty_warehouse.__wrapped__


@pytest.fixture
def builds(monkeypatch, tmp_path):
    """Each build gives its own number, so a result shows which build it came from."""
    numbers = iter(b"123")
    monkeypatch.setattr(empty, "_build", lambda: bytes([next(numbers)]))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "weirhouse"


def test_the_kept_copy_is_used_until_a_view_changes_or_it_is_damaged(builds, monkeypatch):
    assert (make(), make()) == (b"1", b"1")
    monkeypatch.setattr(schema, "view_sources", lambda: {"other": "select 1"})
    assert make() == b"2"
    [kept] = builds.iterdir()
    kept.write_bytes(kept.read_bytes()[:-1])
    assert make() == b"3"


def test_a_cache_folder_that_cannot_be_written_is_no_obstacle(builds):
    builds.write_text("a file in its place")
    assert (make(), make()) == (b"1", b"2")
