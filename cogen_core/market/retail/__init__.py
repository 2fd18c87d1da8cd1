"""The host's tariff, and its bill."""
