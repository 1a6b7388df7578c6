"""What agencies publish: goals, forecasts and run sizes."""

from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind, stock_rows

KINDS = [
    Kind(
        "issued",
        "Forecasts as they were issued",
        (
            *OF_STOCK,
            Field("return_year", fields.year, aliases=("year",)),
            Field("issuer", fields.text),
            Field("age", fields.age, "optional", default="", words=(("total", ""),)),
            Field("fish", fields.fish, "value", ("forecast",)),
            Field("lower", fields.fish, "optional"),
            Field("upper", fields.fish, "optional"),
        ),
        unique=("stock", "species", "return_year", "issuer", "age"),
        store=stock_rows("issued_forecast", "return_year", "issuer", "age"),
    ),
    Kind(
        "runs",
        "Whole runs as they were reported, to judge issued forecasts by",
        (
            *OF_STOCK,
            Field("return_year", fields.year, aliases=("year",)),
            Field("series", fields.text, "optional", default="total"),
            Field("fish", fields.fish, "value", ("run", "total_run")),
        ),
        unique=("stock", "species", "return_year", "series"),
        store=stock_rows("reported_run", "return_year", "series"),
        across=("return_year", "stock"),
        wholes=(("catch", "escapement"),),
        adds_up=True,
    ),
    Kind(
        "goals",
        "Escapement goals and the years they hold",
        (
            *OF_STOCK,
            Field("first_year", fields.year),
            Field("last_year", fields.year, "optional"),
            Field("goal_lower", fields.fish, "value"),
            Field("goal_mid", fields.fish, "optional"),
            Field("goal_upper", fields.fish, "optional"),
        ),
        unique=("stock", "species", "first_year"),
        store=stock_rows("escapement_goal", "first_year"),
    ),
]
