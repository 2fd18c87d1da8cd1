"""Engines and turbines known by their published or quoted performance."""
