import math
import random

import numpy as np
import pytest
import sympy
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from mechcore import InputError, Sheet, quantity
from mechcore.elements import whirling
from mechcore.elements.beams import Beam, Couple, Distributed, Force, TwoPlanes
from mechcore.elements.members import Load, Member


def random_beam(generator):
    supports = sorted(generator.sample(range(11), generator.randint(2, 4)))
    loads = [Force(generator.uniform(0, 10), generator.uniform(-9, 9)) for _ in range(generator.randint(1, 4))]
    loads += [Couple(generator.uniform(0, 10), generator.uniform(-9, 9)) for _ in range(generator.randint(0, 2))]
    for _ in range(generator.randint(0, 2)):
        start, end = sorted(generator.uniform(0, 10) for _ in range(2))
        loads.append(Distributed(start, end, generator.uniform(-3, 3), generator.uniform(-3, 3)))
    clamped = supports[:1] if generator.random() < 0.3 else []
    return Beam(supports, loads, clamped=clamped, ends=(0, 10), rigidity=generator.uniform(1, 5))


@pytest.mark.parametrize("seed", range(40))
def test_equilibrium_supports_and_true_extremes(seed):
    beam = random_beam(random.Random(seed))
    force = sum(beam.reactions)
    moment = sum(r * x for r, x in zip(beam.reactions, beam.supports, strict=True)) - sum(beam.clamping_couples)
    for load in beam.loads:
        if isinstance(load, Distributed):
            width = load.end - load.start
            force += width * (load.size + load.end_size) / 2
            moment += (
                width * (load.size * (2 * load.start + load.end) + load.end_size * (load.start + 2 * load.end)) / 6
            )
        else:
            force += load.size if isinstance(load, Force) else 0
            moment += load.size * load.at if isinstance(load, Force) else -load.size
    assert (force, moment) == pytest.approx((0, 0), abs=1e-8)
    assert beam.at("deflection", np.array(beam.supports, float)) == pytest.approx(0, abs=1e-8)
    assert [beam.at("slope", x) for x in beam.clamped] == pytest.approx([0] * len(beam.clamped), abs=1e-8)
    x = np.linspace(1e-9, 10 - 1e-9, 20001)
    for curve in ("shear", "moment", "slope", "deflection"):
        sampled, (least, greatest) = beam.at(curve, x), beam.extremes(curve)
        slack = 5e-3 * np.ptp(sampled)
        assert sampled.min() - slack <= least.value <= sampled.min() + 1e-8
        assert sampled.max() - 1e-8 <= greatest.value <= sampled.max() + slack


@pytest.mark.parametrize("seed", range(15))
def test_the_resultant_peak_is_at_one_section(seed):
    generator = random.Random(seed)
    planes = TwoPlanes(random_beam(generator), random_beam(generator))
    for curve in ("moment", "deflection"):
        sampled = planes.at(curve, np.linspace(0, 10, 20001)).max()
        assert sampled - 1e-9 <= planes.peak(curve).value <= sampled * 1.005


def test_three_supports_against_sympy():
    reactions, x = sympy.symbols("R0:3"), sympy.Symbol("x")
    oracle = SympyBeam(9, 1, 1)
    for reaction, at in zip(reactions, (1, 4, 8), strict=True):
        oracle.apply_load(reaction, at, -1)
    oracle.apply_load(-7, 9, -1)
    oracle.apply_load(-2, 0, 0, end=6)
    oracle.bc_deflection = [(1, 0), (4, 0), (8, 0)]
    oracle.solve_for_reaction_loads(*reactions)
    beam = Beam([1, 4, 8], [Force(9, -7), Distributed(0, 6, -2)])
    assert beam.reactions == pytest.approx([float(oracle.reaction_loads[each]) for each in reactions])
    for at in (0, 2.5, 6, 9):
        assert beam.at("deflection", at) == pytest.approx(float(oracle.deflection().subs(x, at)))


def test_closed_forms():
    even = Beam([0, 4], [Distributed(0, 4, -3)])
    assert even.peak("moment") == pytest.approx((2, 3 * 4**2 / 8))
    assert even.peak("deflection") == pytest.approx((2, -5 * 3 * 4**4 / 384))
    triangle = Beam([0, 6], [Distributed(0, 6, 0, -2)])
    assert triangle.peak("moment") == pytest.approx((6 / math.sqrt(3), 2 * 6**2 / (9 * math.sqrt(3))))
    cantilever = Beam([0], [Force(2, -5)], clamped=[0])
    assert cantilever.peak("deflection") == pytest.approx((2, -5 * 2**3 / 3))
    assert Beam([0, 3], [Force(4, -10)]).peak("deflection") == pytest.approx((4, -40 / 3))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"supports": [1, 1]}, "one place"),
        ({"supports": [1]}, "two supports"),
        ({"supports": [0, 1], "ends": (0, 1)}, "beyond the beam's end"),
        ({"supports": [0, math.nan]}, "finite"),
    ],
)
def test_impossible_beams_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Beam(loads=[Force(2, -1)], **arguments)


@pytest.mark.parametrize("count", [1, 3, 6, 7, 30])
def test_printed_reactions_are_those_of_the_diagrams(count):
    generator, sheet = random.Random(count), Sheet()
    loads = [
        Load("", quantity(f"{generator.randint(-99, 700)} mm"), quantity(f"{generator.randint(-99, 99)} N"))
        for _ in range(count)
    ]
    member = Member(sheet, "", a=quantity("20 mm"), b=quantity("500 mm"), loads=loads)
    assert [member.reaction_a.value, member.reaction_b.value] == pytest.approx(member.planes.value.vertical.reactions)


def test_the_bare_shaft_whirls_at_its_closed_forms():
    assert whirling.shaft_flexibility(0, 2, 0, 2) == pytest.approx(2**4 / math.pi**4, rel=1e-6)
    # Two bearings close together hold the rest as a cantilever, whose first root is 1.8751.
    assert whirling.shaft_flexibility(0, 1e-4, 0, 1) == pytest.approx(1 / 1.8751**4, rel=2e-3)


def test_a_beam_and_a_member_show_their_results():
    assert "| peak moment | 6 | 2 |" in Beam([0, 4], [Distributed(0, 4, -3)])._repr_markdown_()
    member = Member(
        Sheet(), "", a=quantity("0 m"), b=quantity("2 m"), loads=[Load("", quantity("1 m"), quantity("-8 N"))]
    )
    assert "max_bending_moment = 4\xa0N·m" in repr(member)
