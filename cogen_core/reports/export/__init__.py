"""Exhibits as files: CSV, text, PNG, the brief and the workbook."""
