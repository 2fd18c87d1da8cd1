"""Finds what each side would do with no deal, and the offers and terms that all of them prefer to that."""

from .agreement import FAIR_RULE, DealMap, MapPoint, deal_map
from .fallback import Alternative, Fallback, fallback_of
from .negotiable import negotiable_terms
from .offers import OFFER_RULE, Offer, OfferSearch, find_offers
from .surplus import BASELINES, FROM_NO_PROJECT, Baseline
from .walk_away import WalkAway, walk_away_prices

__all__ = [
    "BASELINES",
    "FAIR_RULE",
    "FROM_NO_PROJECT",
    "OFFER_RULE",
    "Alternative",
    "Baseline",
    "DealMap",
    "Fallback",
    "MapPoint",
    "Offer",
    "OfferSearch",
    "WalkAway",
    "deal_map",
    "fallback_of",
    "find_offers",
    "negotiable_terms",
    "walk_away_prices",
]
