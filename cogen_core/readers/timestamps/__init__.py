"""When each row of a table happened (`stamps`), and values over time (`intervals`, `year`)."""
