"""Credits, depreciation, income tax, and the PURPA tests that can decide them."""
