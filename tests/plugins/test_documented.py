"""docs/plugins.md describes all of `weirhouse.plugin`, and the methods that it shows work."""

import inspect
import re
from pathlib import Path

from released.surface import attributes
from weirhouse import plugin
from weirhouse.forecast.authoring.conformance import examine
from weirhouse.forecast.hosting.registry import Registry

PAGE = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")


def test_the_documented_methods_conform(tmp_path):
    for number, (language, text) in enumerate(re.findall(r"```(python|sql)\n(.*?)```", PAGE, re.S)):
        (tmp_path / f"example_{number}.{'py' if language == 'python' else 'sql'}").write_text(text)
    registry = Registry(tmp_path)
    methods = [registry.make(n, {}) for n, file in registry.origins.items() if "example" in file]
    assert [verdict.faults for verdict in examine(methods, stock="Sockeye River")] == [{}] * 3


def in_code(text):
    return set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", text))))


def test_every_name_has_a_row_of_its_own():
    section = PAGE.split("## The names in `weirhouse.plugin`")[1].split("\n## ")[0]
    heads = " ".join(re.findall(r"^\| (`.*?`) \| \S", section, re.M))
    assert set(re.findall(r"`(\w+)", heads)) == set(plugin.__all__)


def test_every_attribute_and_argument_is_named():
    wanted = set()
    for thing in (getattr(plugin, name) for name in plugin.__all__):
        if inspect.isclass(thing):
            wanted |= {name for name in attributes(thing) if not name.startswith("_")}
        elif inspect.isfunction(inspect.unwrap(thing)):
            wanted |= set(inspect.signature(thing).parameters)
    assert wanted - in_code(PAGE) == set()
