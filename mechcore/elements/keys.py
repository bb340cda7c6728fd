"""Parallel keys. Each formula gives a stress; solve it for `l` to find the length that a key needs."""

from mechcore.calc import kinds
from mechcore.calc.formula import Formula, Variable
from mechcore.elements.sources import KHURMI

_SYMBOLS = {
    "F": Variable(kinds.FORCE, "force"),
    "b": Variable(kinds.LENGTH, "width"),
    "h": Variable(kinds.LENGTH, "height"),
    "l": Variable(kinds.LENGTH, "key length"),
    "sigma_c": Variable(kinds.STRESS, "crushing stress"),
    "tau": Variable(kinds.STRESS, "shear stress"),
}

shear = Formula("tau = F/(b*l)", _SYMBOLS, title="Shear stress in a key", source=KHURMI, valid="a force spread evenly along the key", example="F=110.4 kN, b=20 mm, l=110.4 mm, tau=50 MPa")
crushing = Formula("sigma_c = 2*F/(h*l)", _SYMBOLS, title="Crushing stress on a key", source=KHURMI, valid="half the height in the hub", example="F=9 kN, h=8 mm, l=25 mm, sigma_c=90 MPa")
