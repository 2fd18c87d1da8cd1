"""Wholesale power, capacity and fuel prices: bundled history, uploaded hours and forward curves."""
