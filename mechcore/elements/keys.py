"""Parallel keys. Each formula gives a stress; solve it for `l` to find the length that a key needs."""

from mechcore.calc import kinds
from mechcore.calc.formula import Formula, Variable
from mechcore.calc.sheet import Sheet
from mechcore.calc.value import Value
from mechcore.elements.sources import KHURMI

_SYMBOLS = {
    "F": Variable(kinds.FORCE, "force"),
    "b": Variable(kinds.LENGTH, "width"),
    "h": Variable(kinds.LENGTH, "height"),
    "l": Variable(kinds.LENGTH, "key length"),
    "sigma_c": Variable(kinds.STRESS, "crushing stress"),
    "tau": Variable(kinds.STRESS, "shear stress"),
}

shear = Formula(
    "tau = F/(b*l)",
    _SYMBOLS,
    title="Shear stress in a key",
    source=KHURMI,
    valid="a force spread evenly along the key",
    example="F=110.4 kN, b=20 mm, l=110.4 mm, tau=50 MPa",
)
crushing = Formula(
    "sigma_c = 2*F/(h*l)",
    _SYMBOLS,
    title="Crushing stress on a key",
    source=KHURMI,
    valid="half the height in the hub",
    example="F=9 kN, h=8 mm, l=25 mm, sigma_c=90 MPa",
)

# Sularso's usual proportions, as shares of the shaft's diameter.
WIDTHS, LENGTHS = (0.25, 0.35), (0.75, 1.5)


def advise_width(sheet: Sheet, width: Value, diameter: Value) -> None:
    """Record the guidelines for a key's width."""
    sheet.advise("key_not_too_narrow", width >= diameter * WIDTHS[0])
    sheet.advise("key_not_too_wide", width <= diameter * WIDTHS[1])


def advise_length(sheet: Sheet, length: Value, diameter: Value) -> None:
    """Record the guidelines for a key's length."""
    sheet.advise("key_not_too_short", length >= diameter * LENGTHS[0])
    sheet.advise("key_not_too_long", length <= diameter * LENGTHS[1])
