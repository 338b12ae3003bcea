"""National emission inventories for wastewater and industrial-scale combustion."""

__version__ = "0.1.0"
