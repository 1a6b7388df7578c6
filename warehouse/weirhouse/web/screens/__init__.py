"""The screens, in the order of the year."""

from weirhouse.web.screens.forecast import Forecast
from weirhouse.web.screens.goals import Goals
from weirhouse.web.screens.load import Load
from weirhouse.web.screens.publish import Publish
from weirhouse.web.screens.query import Query
from weirhouse.web.screens.screen import Screen
from weirhouse.web.screens.season import Season
from weirhouse.web.screens.start import Start
from weirhouse.web.screens.stock import Stock

SCREENS: list[type[Screen]] = [Start, Load, Stock, Forecast, Goals, Season, Publish, Query]
