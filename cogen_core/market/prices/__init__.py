"""Wholesale prices. `power`, `fuels` and `capacity` each choose among the sources: `history`, `forward` or as typed."""
