"""Tables, charts and verdicts as plain data, apart from how they are drawn."""
