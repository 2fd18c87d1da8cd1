"""Every catalog unit at every hub, and a table of customers ranked by the best plant for each."""

from .customers import Prospect, screen_customers
from .hubs import HubScreen, screen_hubs

__all__ = ["HubScreen", "Prospect", "screen_customers", "screen_hubs"]
