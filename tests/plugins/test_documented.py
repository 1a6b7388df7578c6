"""The methods that docs/plugins.md shows must work."""

import re
from pathlib import Path

from weirhouse.forecast.authoring.conformance import examine
from weirhouse.forecast.hosting.registry import Registry

PAGE = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")


def test_the_documented_methods_conform(tmp_path):
    for number, (language, text) in enumerate(re.findall(r"```(python|sql)\n(.*?)```", PAGE, re.S)):
        (tmp_path / f"example_{number}.{'py' if language == 'python' else 'sql'}").write_text(text)
    registry = Registry(tmp_path)
    methods = [registry.make(n, {}) for n, file in registry.origins.items() if "example" in file]
    assert [verdict.faults for verdict in examine(methods, stock="Sockeye River")] == [{}] * 3
