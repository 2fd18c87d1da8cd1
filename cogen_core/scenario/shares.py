"""Moves one party's share, and the others' with it, so that they still add up to 100%."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .ownership import SHARE_KINDS
from .specs import value_at

# The first of the others takes up the difference. The second gives way only once the first has nothing left.
_OTHERS = {
    "utility": ("industry", "third_party"),
    "third_party": ("industry", "utility"),
    "industry": ("utility", "third_party"),
}
STAKE_PATHS = {f"ownership.{party}": party for party in _OTHERS}
_DECIMALS = 12  # so that 1 - 0.7 is stored as 0.3


def share_edits(source: Any, party: str, share: Any, kinds: Sequence[str] = SHARE_KINDS) -> dict[str, Any]:
    """Edits that give a party a share, which is a number or a column of cases, in a scenario or its plain-data form."""
    balancing_party, last_party = _OTHERS[party]
    edits = {}
    for kind in kinds:
        left_for_others = 1 - share
        held_by_last = value_at(source, f"ownership.{last_party}.{kind}")
        last_share = np.minimum(held_by_last, left_for_others).round(_DECIMALS)
        balancing_share = np.abs(left_for_others - last_share).round(_DECIMALS)  # abs, so as never to show -0
        new_shares = {party: share, last_party: last_share, balancing_party: balancing_share}
        for owner, new_share in new_shares.items():
            edits[f"ownership.{owner}.{kind}"] = new_share if np.ndim(new_share) else float(new_share)
    return edits
