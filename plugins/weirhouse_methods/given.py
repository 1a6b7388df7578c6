"""Forecasts made elsewhere, brought into a plan as they are."""

from weirhouse.plugin import Decline, Forecast, Known, Method, Reason, Year, setting


class Issued(Method):
    """The figure that `weirhouse load issued` stored for this stock, age and year."""

    name = "issued"
    title = "Forecast as issued"
    description = """This figure was made outside the warehouse and is taken as it was issued. It
        was not refitted here."""
    reads = {"issued": "select return_year, issuer, age, fish from issued_by_age"}

    issuer: str = setting(..., "Whose forecast to take")

    def forecast(self, known: Known) -> Forecast:
        rows = known.table("issued").where(
            return_year=known.year, issuer=self.issuer, age=known.age
        )
        if not len(rows):
            raise Decline(f"{self.issuer} gave no forecast")
        return Forecast(float(rows["fish"][0]))


class Assumed(Method):
    """A number of fish that the author supplies, with the reason."""

    name = "assumed"
    title = "Assumed return"
    description = "This figure is the author's judgement, for the reason given with it."

    year: Year = setting(..., "The return year that it is for")
    fish: float = setting(..., "The assumed return", ge=0)
    reason: Reason = setting(..., "Why; the report prints it")

    def forecast(self, known: Known) -> Forecast:
        if known.year != self.year:
            raise Decline(f"the assumed value is for {self.year}")
        return Forecast(self.fish, warnings=[f"the figure is assumed: {self.reason}"])


METHODS = [Issued, Assumed]
