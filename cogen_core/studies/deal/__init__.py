"""The terms and structures that every party would accept."""
