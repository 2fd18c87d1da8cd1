"""Market prices: a node's history (`hourly`), or a curve of monthly quotes (`forward`)."""
