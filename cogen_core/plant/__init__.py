"""Equipment, reduced to a Plant.

Imports run one way, down this list:

    build, sizes                          choose a kind of plant
    cycles/, network/                     describe one unit from its thermodynamics
    packaged/                             describe one unit from its published figures
    the other modules here                what every kind shares
    steam/                                water, steam, and the parts that raise and expand it
"""

from .build import build_plant
from .plant import Plant
from .sizes import CATALOG_UNITS, CatalogUnit, Scalable, scalable_technologies

__all__ = ["CATALOG_UNITS", "CatalogUnit", "Plant", "Scalable", "build_plant", "scalable_technologies"]
