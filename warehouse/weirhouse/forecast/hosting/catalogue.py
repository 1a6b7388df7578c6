"""Lists the registered methods and their settings."""

import pandas as pd

from weirhouse.forecast.hosting.registry import Registry

COLUMNS = ["method", "title", "plugin", "setting", "default", "meaning"]


def catalogue(registry: Registry) -> pd.DataFrame:
    rows = [["auto", "The default: a weighted mix of methods", "builtin", None, None, None]]
    for name, method in sorted(registry.methods.items()):
        settings: list[list[str | None]] = [
            [key, "(required)" if field.is_required() else _shown(field.default), field.description]
            for key, field in method.model_fields.items()
        ]
        for setting in settings or [[None, None, None]]:
            rows.append([name, method.title, registry.origins[name], *setting])
    return pd.DataFrame(rows, columns=COLUMNS)


def _shown(default: object) -> str:
    """A default as a plan would write it."""
    if default is None or default == ():
        return ""
    return str(default).lower() if isinstance(default, bool) else str(default)
