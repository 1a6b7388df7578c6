"""Units as titles and headers state them."""

import re

STATED = {
    "millions": r"\bmillions\b|\bin million\b|\(million( fish)?\)|[x×] ?(1,?000,?000|10\^?6|10⁶)",
    "thousands": r"\bthousands\b|\(thousand( fish)?\)|(?<![\d,])(1,?)?000'?s\b|[('’]000\)"
    r"|[x×] ?(1,?000(?![,\d])|10\^?3|10³)|\(1,?000( fish)?\)|\bin thousand\b|\(k\)",
}
UNIT = re.compile(rf"(in )?({'|'.join(STATED.values())})( of fish)?", re.IGNORECASE)


def units_in(text: str) -> set[str]:
    spaced = text.replace("_", " ")
    return {unit for unit, form in STATED.items() if re.search(form, spaced, re.IGNORECASE)}
