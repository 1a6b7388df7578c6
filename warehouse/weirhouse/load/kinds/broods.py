"""Returns and spawners, the two halves of a brood table."""

from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind, stock_rows

KINDS = [
    Kind(
        "returns",
        "Adult returns by year and age",
        (
            *OF_STOCK,
            Field("return_year", fields.year),
            Field("age", fields.age, "optional", default=""),
            Field("fish", fields.fish, "value"),
        ),
        unique=("stock", "species", "return_year", "age"),
        store=stock_rows("stock_return", "return_year", "age"),
        order=20,
    ),
    Kind(
        "spawners",
        "Spawners by brood year",
        (*OF_STOCK, Field("brood_year", fields.year), Field("spawners", fields.fish, "value")),
        unique=("stock", "species", "brood_year"),
        store=stock_rows("brood_year", "brood_year"),
        order=20,
    ),
    Kind(
        "adjustments",
        "Fish added to or taken from the counted spawners, with the reason",
        (
            *OF_STOCK,
            Field("brood_year", fields.year),
            Field("fish", fields.signed_fish, "value"),
            Field("reason", fields.text),
        ),
        unique=("stock", "species", "brood_year", "reason"),
        store=stock_rows("spawner_adjustment", "brood_year", "reason"),
    ),
]
