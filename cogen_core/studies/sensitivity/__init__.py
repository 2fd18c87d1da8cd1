"""How a result moves with its inputs: one at a time, two together, and three together."""

from .one_way import SPIDER_CHANGES, TORNADO_MEASURES, Bar, Tornado, spider, tornado
from .ranges import realistic_range, swings_of
from .together import Combinations, TwoWay, combinations, two_way

__all__ = [
    "SPIDER_CHANGES",
    "TORNADO_MEASURES",
    "Bar",
    "Combinations",
    "Tornado",
    "TwoWay",
    "combinations",
    "realistic_range",
    "spider",
    "swings_of",
    "tornado",
    "two_way",
]
