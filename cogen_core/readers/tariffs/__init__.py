"""Retail tariffs from OpenEI's Utility Rate Database. Start at `openei`."""
