"""Every catalog unit at every hub, and a table of customers ranked by the best plant for each."""

from .customers import Prospect, screen_customers
from .hubs import HubScreen, screen_hubs
from .notes import customer_notes, outlook_in_words

__all__ = ["HubScreen", "Prospect", "customer_notes", "outlook_in_words", "screen_customers", "screen_hubs"]
