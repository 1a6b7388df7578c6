"""The reports that define the built-in methods."""

DAHLBERG_1968 = (
    "Dahlberg, M. L., D. E. Phinney and J. Lechner. 1968. Forecast of the sockeye salmon run to "
    "Chignik in 1968. Alaska Department of Fish and Game, Informational Leaflet 115."
)
OTIS_1997 = (
    "Otis, E. O. 1997. Lower Cook Inlet pink salmon forecast for 1997. Alaska Department of Fish "
    "and Game, Regional Information Report 2A97-09."
)
BIRD_1982 = (
    "Bird, F. 1982. Preliminary forecast model for Kotzebue Sound, Alaska chum salmon "
    "(Oncorhynchus keta). Alaska Department of Fish and Game, Informational Leaflet 203."
)
ADFG_1984 = (
    "Alaska Department of Fish and Game. Undated. A synthesis of forecasts of the 1984 return of "
    "sockeye salmon to Bristol Bay."
)
