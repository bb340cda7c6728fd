"""Bolts on a circle that carry a torque in shear."""

from mechcore.calc import kinds
from mechcore.calc.formula import Formula, Variable
from mechcore.elements.sources import DEUTSCHMAN, MECHANICS

_SYMBOLS = {
    "F": Variable(kinds.FORCE, "force"),
    "F_b": Variable(kinds.FORCE, "force on one bolt"),
    "d": Variable(kinds.LENGTH, "diameter"),
    "r": Variable(kinds.LENGTH, "radius"),
    "r_b": Variable(kinds.LENGTH, "radius of the bolt circle"),
    "tau": Variable(kinds.STRESS, "shear stress"),
    "z": Variable(kinds.COUNT, "number of bolts"),
}

force = Formula(
    "F_b = F*r/(z*r_b)",
    _SYMBOLS,
    title="Force on each bolt of a circle",
    source=MECHANICS,
    valid="bolts that share the torque equally, with no help from friction",
    example="F=180 N, r=160 mm, z=6, r_b=40 mm, F_b=120 N",
)
shear = Formula(
    "tau = 4*F_b/(pi*d**2)",
    _SYMBOLS,
    title="Shear stress in a bolt",
    source=DEUTSCHMAN,
    valid="single shear across the shank",
    example="F_b=7854 N, d=10 mm, tau=100 MPa",
)
