"""Dispatch of a steam network, as a linear program."""
