import sys

import pytest

from weirhouse.calls import steps
from weirhouse.cli import progress


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_bar_is_drawn_on_a_terminal_only(is_terminal, monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with progress.progress_bars():
        assert list(steps("Counting", "abc")) == ["a", "b", "c"]
    rows, messages = capsys.readouterr()
    assert rows == "" and ("Counting" in messages) == is_terminal
