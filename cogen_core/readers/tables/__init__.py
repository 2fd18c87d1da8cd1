"""Bytes become a Grid of cells (`text`, `archives`, `workbooks`), and a Grid becomes a TextTable (`layout`)."""
