"""Lists what is public in the installed Weirhouse. At a release, write its record:

    python tests/released/surface.py > tests/released/VERSION.txt

A line is `subject: names`. `2:x` is the second by position, `x!` must be given, and `x=a` says that
x takes the value a.
"""

import ast
import dis
import importlib
import inspect
import pkgutil
import re
import tempfile
import typing
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

import click
import jinja2
import pandas as pd
from pydantic import BaseModel

import weirhouse
import weirhouse_methods
from weirhouse import Warehouse, store
from weirhouse.cli import cli
from weirhouse.forecast.plan import Plan
from weirhouse.forecast.runner import Request
from weirhouse.load.options import Options
from weirhouse.plugin import Method
from weirhouse.report import figures
from weirhouse.resources import shipped

MODULES = ("", ".errors", ".forecast.plan", ".plugin", ".testing", ".warehouse")
OPTIONS = {
    Warehouse.load: Options,
    Warehouse.forecast: Request,
    Warehouse.hindcast: Request,
    Warehouse.cross_validate: Request,
}
"""The class whose optional fields are each method's `**options`."""
PLAN = {
    "forecast": {"methods": ["mean", {"name": "mean", "label": "recent", "years": 3}]},
    "exclude": {"return_years": 2011, "reason": "The weir washed out"},
}
"""It fills the template variables that are made from a plan."""


def surface(folder, record=()):
    """Each subject's names. A name in `record` counts even where a module now only imports it."""
    warehouse = Warehouse(folder / "surface.duckdb")
    lines = [
        *commands(cli, "weirhouse"),
        *modules(dict(record)),
        *plugins(warehouse),
        *plan_keys(Plan, "plan"),
        *templates(warehouse, folder),
        *relations(warehouse),
        ("load kinds", warehouse.kinds()["kind"]),
    ]
    found = {}
    for subject, names in lines:
        found[subject] = list(dict.fromkeys([*found.get(subject, ()), *names]))
    return found


def marked(name, is_required):
    return f"{name}!" if is_required else name


def commands(command, path, parent=None):
    context = click.Context(command, parent, **command.context_settings)
    names = []
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    for parameter in command.get_params(context):
        if parameter in arguments:
            first = f"argument{arguments.index(parameter) + 1}"
            others = [f"{first}..."] if parameter.nargs == -1 else []
        else:
            first, *others = sorted(parameter.opts + parameter.secondary_opts)
            others += [f"{first}..."] if parameter.multiple else []
        choices = getattr(parameter.type, "choices", ())
        names += [marked(first, parameter.required), *others, *(f"{first}={c}" for c in choices)]
    yield f"command {path}", names
    if isinstance(command, click.Group):
        for name in sorted(command.list_commands(context)):
            yield from commands(command.get_command(context, name), f"{path} {name}", context)


def modules(record):
    names = [f"weirhouse{name}" for name in MODULES] + ["weirhouse_methods"]
    names += [
        f"weirhouse_methods.{m.name}" for m in pkgutil.iter_modules(weirhouse_methods.__path__)
    ]
    for module in map(importlib.import_module, names):
        subject = f"module {module.__name__}"
        kept = [name for name in record.get(subject, ()) if hasattr(module, name)]
        public = sorted({*kept, *(getattr(module, "__all__", None) or defined_in(module))})
        yield subject, public
        for name in public:
            yield from described(getattr(module, name), f"{module.__name__}.{name}")


def defined_in(module):
    for statement in ast.parse(inspect.getsource(module)).body:
        for node in getattr(statement, "targets", [getattr(statement, "target", statement)]):
            name = getattr(node, "name", None) or getattr(node, "id", "_")
            if not name.startswith("_"):
                yield name


def described(thing, path):
    if inspect.isfunction(inspect.unwrap(thing)):
        yield f"call {path}", parameters(thing)
    elif inspect.isclass(thing) and thing.__module__.startswith("weirhouse"):
        yield f"class {path}", (names := attributes(thing))
        if not issubclass(thing, BaseModel) and inspect.isfunction(thing.__init__):
            yield f"call {path}", parameters(thing)
        if path != "weirhouse.warehouse.Warehouse" or thing is not Warehouse:
            for name in names:
                if callable(member := getattr(thing, name, None)) and inspect.isroutine(member):
                    yield f"call {path}.{name}", parameters(member)


def attributes(kind):
    """Its own and inherited names, less those listed under `Method` or given by a library."""
    bases = [base for base in kind.__mro__ if base.__module__.startswith("weirhouse")]
    names = set()
    for base in bases:
        names |= {*vars(base), *inspect.get_annotations(base)}
        if inspect.isfunction(start := vars(base).get("__init__")):
            names |= {i.argval for i in dis.get_instructions(start) if i.opname == "STORE_ATTR"}
    if issubclass(kind, BaseModel):
        names -= set(dir(BaseModel))
    if Method in bases[1:]:
        names -= set(attributes(Method))
    protocols = ("__enter__", "__exit__", "__getitem__", "__contains__", "__len__", "__iter__")
    return sorted(name for name in names if not name.startswith("_") or name in protocols)


def parameters(function):
    given = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    names = []
    for position, p in enumerate(given, 1):
        if p.kind is p.VAR_KEYWORD and function in OPTIONS:
            fields = inspect.signature(OPTIONS[function]).parameters.values()
            names += [field.name for field in fields if field.default is not field.empty]
        elif p.kind in (p.VAR_KEYWORD, p.VAR_POSITIONAL):
            names.append("**" if p.kind is p.VAR_KEYWORD else "*")
        else:
            name = {p.KEYWORD_ONLY: p.name, p.POSITIONAL_ONLY: f"{position}:"}.get(p.kind)
            names.append(marked(name or f"{position}:{p.name}", p.default is p.empty))
    return names


def plugins(warehouse):
    registry = warehouse.registry
    for name, hook in vars(registry.manager.hook).items():
        yield f"hook {name}", hook.spec.argnames
    yield "methods", sorted(set(warehouse.methods()["method"]))
    for name, method in sorted(registry.methods.items()):
        if registry.origins[name] == "builtin":
            yield from plan_keys(method, f"method {name}")


def plan_keys(model, path):
    names, tables = [], []
    for key, field in model.model_fields.items():
        names.append(marked(key, field.is_required()))
        for part in parts_of(field.annotation):
            if typing.get_origin(part) is typing.Literal:
                names += [f"{key}={value}" for value in typing.get_args(part)]
            elif inspect.isclass(part) and issubclass(part, BaseModel):
                tag = part.model_fields.get("name")
                is_tagged = tag and typing.get_origin(tag.annotation) is typing.Literal
                tags = [f"[{t}]" for t in typing.get_args(tag.annotation)] if is_tagged else [""]
                tables += [(part, f"{path}.{key}{tag}") for tag in tags]
    yield path, names
    for table in tables:
        yield from plan_keys(*table)


def parts_of(annotation):
    yield annotation
    for argument in typing.get_args(annotation):
        yield from parts_of(argument)


def relations(warehouse):
    queries = warehouse.queries()
    with warehouse.database.read() as connection:
        for (name,) in connection.execute("show tables").fetchall():
            connection.execute(f'from "{name}" limit 0')
            yield f"relation {name}", [column[0] for column in connection.description]
        for name, text in zip(queries["query"], queries["sql"], strict=True):
            wanted = sorted(set(re.findall(r"\$(\w+)", text)))
            connection.execute(text, dict.fromkeys(wanted))
            columns = [column[0] for column in connection.description]
            yield f"query {name}", [*(f"${parameter}" for parameter in wanted), *columns]


def templates(warehouse, folder):
    copies = folder / "templates"
    names = [path.relative_to(copies).as_posix() for path in warehouse.templates(copies)]
    yield "templates", names
    yield "built-in plans", sorted(path.stem for path in (shipped("templates") / "plans").iterdir())
    for name, figure in sorted(figures._figures().items()):
        yield f"figure {name}", [re.sub(r"\d+:", "", p) for p in parameters(figure)[1:]]

    plain = jinja2.Environment()
    for report, environment in environments(warehouse, folder).items():
        variables = {k: v for k, v in environment.globals.items() if k not in plain.globals}
        yield f"{report} variables", sorted(variables)
        for name, value in sorted(variables.items()):
            if isinstance(value, list):
                keys = [key for row in value for key in row]
                yield f"{report} rows {name}", [*getattr(value, "columns", ()), *keys]
            elif isinstance(value, dict):
                yield f"{report} keys {name}", value
    for name, function in sorted(environment.filters.items()):
        if function is not plain.filters.get(name):
            yield f"filter {name}", ["1:!", *parameters(function)[1:]]
    for name in names:
        if name.endswith("macros.md.j2"):
            source = environment.parse((copies / name).read_text(encoding="utf-8"))
            for macro in source.find_all(jinja2.nodes.Macro):
                needed = len(macro.args) - len(macro.defaults)
                given = [marked(f"{n}:{a.name}", n <= needed) for n, a in enumerate(macro.args, 1)]
                yield f"macro {name} {macro.name}", given


class Rows(list):
    """A query's rows, which know their columns even when there are none."""


def environments(warehouse, folder):
    """The Jinja environment of each report, as a user's template meets it."""
    load_bay(warehouse)
    warehouse.forecast(2020, plan=Plan(**PLAN))
    warehouse.reconstruct("Bay", 2021)
    found = {}
    records, get_template = store.records, jinja2.Environment.get_template

    def with_columns(connection, *query):
        rows = Rows(records(connection, *query))
        rows.columns = [column[0] for column in connection.description]
        return rows

    def watched(environment, name, *others, **options):
        if name in ("leaflet.md.j2", "season.md.j2"):
            found[name.removesuffix(".md.j2")] = environment
        return get_template(environment, name, *others, **options)

    blank = folder / "blank"
    blank.mkdir()
    for name in ("leaflet.md.j2", "season.md.j2"):
        (blank / name).write_text("{{ title }}", encoding="utf-8")
    names = [m.name for m in pkgutil.walk_packages(weirhouse.__path__, "weirhouse.")]
    readers = [importlib.import_module(name) for name in names if ".report" in name]
    with ExitStack() as patches:
        patches.enter_context(patch.object(jinja2.Environment, "get_template", watched))
        for module in readers:
            if getattr(module, "records", None) is records:
                patches.enter_context(patch.object(module, "records", with_columns))
        for year in (2020, 2021):
            warehouse.report("Bay", year, folder / f"{year}.html", templates=blank)
    return found


def load_bay(warehouse):
    bay = {"fishery": "Bay", "species": "sockeye"}
    returns = {"return_year": range(2008, 2020), "age": "1.3", "fish": range(900, 1500, 50)}
    warehouse.load("returns", pd.DataFrame(returns), stock="River", **bay)
    sites = pd.DataFrame({"site": ["Weir"], "kind": "escapement"})
    warehouse.load("sites", sites, fishery="Bay")
    days = pd.DataFrame({"site": "Weir", "date": pd.date_range("2021-07-01", periods=5)})
    warehouse.load("daily", days.assign(fish=100), **bay)
    warehouse.load("samples", days.assign(age="1.3", fish=40), ages="european", **bay)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for subject, names in surface(Path(scratch)).items():
            print(" ".join([f"{subject}:", *names]))
