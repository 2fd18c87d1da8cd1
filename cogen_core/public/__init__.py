"""The studies as public functions: one module a command, which checks its options and shapes its answer.

The command line calls these same functions. Their options, their summaries' keys and their frames' columns are a
promise to users (docs/commands.md), while the methods in `studies/` are free to change.
"""
