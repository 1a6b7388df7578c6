"""Lists the registered methods and their settings."""

import pandas as pd

from weirhouse.errors import choose
from weirhouse.forecast.hosting.registry import Registry

COLUMNS = ["method", "title", "plugin", "setting", "default", "meaning"]
ABOUT = ("description", "equation", "reference", "version")
AUTO = "The methods' forecasts, weighted by their errors in earlier years."


def catalogue(registry: Registry, wanted: str | None = None) -> pd.DataFrame:
    rows = [["auto", "The default: a weighted mix of methods", "builtin", None, None, None]]
    for name, method in sorted(registry.methods.items()):
        settings: list[list[str | None]] = [
            [key, "(required)" if field.is_required() else _shown(field.default), field.description]
            for key, field in method.model_fields.items()
        ]
        for setting in settings or [[None, None, None]]:
            rows.append([name, method.title, registry.origins[name], *setting])
    frame = pd.DataFrame(rows, columns=COLUMNS)
    if wanted is None:
        return frame
    name = choose("method", wanted, frame["method"])
    frame = frame[frame["method"] == name].reset_index(drop=True)
    if name == "auto":
        frame.attrs.update(dict.fromkeys(ABOUT, ""), description=AUTO)
    else:
        method = registry.methods[name]
        frame.attrs.update({key: " ".join(str(getattr(method, key)).split()) for key in ABOUT})
    return frame


def _shown(default: object) -> str:
    """A default as a plan would write it."""
    if default is None or default == ():
        return ""
    return str(default).lower() if isinstance(default, bool) else str(default)
