"""What it is worth to the host that the plant can carry it through a failure of the grid."""

from .fields import Model, Price, setting

_ISLANDS = {"site.resilience.can_island": (True,)}


class Resilience(Model):
    """The grid's outages at the site, and what each costs the host."""

    can_island: bool = setting(
        False,
        "The plant can island",
        help="It carries the site when the grid fails. Add the switchgear and black start as an extra cost.",
    )
    outage_hours_per_year: float = setting(
        2.0,
        "Grid outages",
        "h/yr",
        "At this site, on average.",
        limits=(0, 1000),
        slider=(0, 20),
        when=_ISLANDS,
    )
    outage_usd_per_kwh: Price = setting(
        Price(base=16.7),
        "Cost of an outage",
        "$/kWh",
        "What the host loses on each kWh not served. Shorter outages cost more: about $30 for one hour.",
        limits=(0, 10_000),
        slider=(0, 60),
        source="LBNL-6941E (2015): medium and large firms, four hours, in 2025 dollars",
        when=_ISLANDS,
    )
