"""Frame members: rails in bending and struts in compression."""

from mechcore.calc import kinds
from mechcore.calc.formula import Formula, Variable
from mechcore.elements.sources import DEFINITION, MECHANICS

_SYMBOLS = {
    "E": Variable(kinds.STRESS, "modulus of elasticity"),
    "F": Variable(kinds.FORCE, "force"),
    "I": Variable(kinds.SECOND_MOMENT, "second moment of area"),
    "L_k": Variable(kinds.LENGTH, "buckling length"),
    "M": Variable(kinds.TORQUE, "bending moment", "not negative"),
    "N": Variable(kinds.NUMBER, "safety factor"),
    "S_y": Variable(kinds.STRESS, "yield strength"),
    "sigma": Variable(kinds.STRESS, "normal stress", "not negative"),
    "y": Variable(kinds.LENGTH, "distance to the outer fibre"),
}

bending_stress = Formula(
    "sigma = M*y/I",
    _SYMBOLS,
    title="Bending stress",
    source=MECHANICS,
    valid="elastic bending about a principal axis",
    example="M=100 N*m, y=20 mm, I=4 cm^4, sigma=50 MPa",
)
safety = Formula(
    "N = S_y/sigma",
    _SYMBOLS,
    title="Safety against yield",
    source=DEFINITION,
    valid="a static load",
    example="S_y=235 MPa, sigma=47 MPa, N=5",
    unbounded=True,
)
buckling_load = Formula(
    "F = pi**2*E*I/(N*L_k**2)",
    _SYMBOLS,
    title="Allowable load on a strut, by Euler",
    source=MECHANICS,
    valid="slender struts; a short one yields first",
    example="E=200 GPa, I=2 cm^4, N=4, L_k=2 m, F=2467.4 N",
)
