"""Generators of the manual's pages and pictures. Run each as `python -m scripts.NAME`."""
