"""Units, formulas and the sheet. Nothing here knows a machine, a file or a page."""

from mechcore.calc import kinds

__all__ = ["kinds"]
