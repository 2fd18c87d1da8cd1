"""Plants computed from their thermodynamic cycle."""
