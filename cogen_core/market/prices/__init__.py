"""Wholesale prices. `power`, `fuels` and `capacity` each choose a source: `outlook`, `history`, `forward` or typed."""
