"""Each owner's stake under each structure, and a regulated utility's rate base."""
