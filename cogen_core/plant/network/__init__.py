"""A plant of several boilers and turbines on shared steam headers."""
