"""Meter exports, bills and Green Button files, as a site's power and heat. Start at `meters`."""
