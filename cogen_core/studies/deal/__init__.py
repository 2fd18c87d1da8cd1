"""Finds the terms that every party, and the ratepayers, would accept."""

from .agreement import FAIR_RULE, DealMap, Offer, deal_map
from .negotiable import negotiable_terms
from .walk_away import WalkAway, walk_away_prices

__all__ = ["FAIR_RULE", "DealMap", "Offer", "WalkAway", "deal_map", "negotiable_terms", "walk_away_prices"]
