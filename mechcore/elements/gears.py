"""Spur gears: tooth forces and Lewis bending."""

from mechcore.calc import kinds
from mechcore.calc.formula import Formula, Variable
from mechcore.elements.sources import DEFINITION, KHURMI, MECHANICS, SHIGLEY

_SYMBOLS = {
    "F": Variable(kinds.FORCE, "force"),
    "F_b": Variable(kinds.FORCE, "beam strength of a tooth"),
    "F_d": Variable(kinds.FORCE, "dynamic tooth load"),
    "F_r": Variable(kinds.FORCE, "radial force"),
    "F_t": Variable(kinds.FORCE, "tangential force"),
    "Y": Variable(kinds.NUMBER, "Lewis form factor"),
    "b": Variable(kinds.LENGTH, "face width"),
    "d": Variable(kinds.LENGTH, "diameter"),
    "m": Variable(kinds.LENGTH, "module"),
    "phi": Variable(kinds.ANGLE, "pressure angle", constant="20 deg"),
    "sigma_a": Variable(kinds.STRESS, "allowable stress"),
    "v": Variable(kinds.VELOCITY, "linear speed"),
    "v_0": Variable(kinds.VELOCITY, "Barth's speed for ordinary cut teeth", constant="3 m/s"),
    "z": Variable(kinds.COUNT, "number of teeth"),
}
_SPUR = "standard spur gears"

pitch_diameter = Formula(
    "d = m*z",
    _SYMBOLS,
    title="Pitch diameter of a gear",
    source=DEFINITION,
    valid=_SPUR,
    example="m=2 mm, z=18, d=36 mm",
)
usual_face_width = Formula(
    "b = 10*m",
    _SYMBOLS,
    title="Usual face width",
    source=DEFINITION,
    valid="a first choice, where none is given",
    example="m=2 mm, b=20 mm",
)
radial_force = Formula(
    "F_r = F_t*tan(phi)",
    _SYMBOLS,
    title="Radial tooth force",
    source=MECHANICS,
    valid=_SPUR,
    example="F_t=146.09 lbf, F_r=53.17 lbf",
)
tooth_force = Formula(
    "F = F_t/cos(phi)",
    _SYMBOLS,
    title="Whole tooth force",
    source=MECHANICS,
    valid=_SPUR,
    example="F_t=146.09 lbf, F=155.46 lbf",
)
beam_strength = Formula(
    "F_b = sigma_a*b*m*Y",
    _SYMBOLS,
    title="Lewis beam strength",
    source=SHIGLEY,
    valid="bending of 20° full-depth teeth; wear is not covered",
    example="sigma_a=150 MPa, b=60 mm, m=5 mm, Y=0.358, F_b=16110 N",
)
dynamic_load = Formula(
    "F_d = F_t*(1 + v/v_0)",
    _SYMBOLS,
    title="Dynamic tooth load",
    source=KHURMI,
    valid="pitch-line speeds up to 10 m/s",
    example="F_t=1000 N, v=6 m/s, F_d=3000 N",
    limits={"v <= 10": "The pitch-line speed is beyond the range of Barth's factor for ordinary cut teeth."},
)
