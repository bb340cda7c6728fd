"""Fatigue and stiffness of a working shaft, taken as of one diameter throughout."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from mechcore.calc import kinds
from mechcore.calc.part import Part
from mechcore.calc.value import Value
from mechcore.elements import catalogues, common, fatigue, shafts, whirling
from mechcore.elements.beams import TwoPlanes
from mechcore.elements.common import given_or

if TYPE_CHECKING:
    from mechcore.elements.drive.working_shaft import WorkingShaft


def _row(shaft: WorkingShaft, table: str, designation: str, *figures: str) -> list[Value]:
    row = catalogues.find(designation, catalogues.parts(table), table)
    return [shaft.sheet.constant(row[figure], kinds.NUMBER) for figure in figures]


def _size_row(diameter: float) -> Part:
    rows = catalogues.parts("fatigue_size")
    return next((row for row in rows if diameter <= row["up_to"]), rows[-1])


def _moment_at(planes: TwoPlanes, place: float, greatest: float) -> float:
    moment = float(planes.at("moment", place))
    return moment if moment > 1e-12 * greatest else 0.0  # what is left at a free end is rounding


def _endurance_limit(shaft: WorkingShaft, diameter: Value, tensile: Value) -> Value:
    sheet, given = shaft.sheet, shaft.given
    a, b = _row(shaft, "fatigue_surface", given.surface_finish, "a", "b")
    surface = sheet.step("surface_factor", fatigue.surface_factor, a=a, b=b, S_ut=tensile)
    row = sheet.derive("_size_row", _size_row, diameter)
    size = sheet.step(
        "size_factor", fatigue.size_factor, a=row.figure("a", kinds.NUMBER), b=row.figure("b", kinds.NUMBER), d=diameter
    )
    wanted = given.fatigue_reliability
    for tabulated in (wanted >= 0.5, wanted <= 0.9999):
        sheet.require(tabulated, "the fatigue reliability must be from 50 % to 99.99 %, the range of its table")
    reliability = catalogues.look_up(
        sheet, "fatigue_reliability_factor", "fatigue_reliability", "reliability", "factor", wanted
    )
    specimen = sheet.step("specimen_endurance_limit", fatigue.specimen_limit, S_ut=tensile)
    return sheet.step("endurance_limit", fatigue.endurance_limit, k_a=surface, k_b=size, k_e=reliability, S_r=specimen)


def check_fatigue(shaft: WorkingShaft, diameter: Value) -> None:
    """At each shoulder and keyseat: reversed bending, with the whole design torque taken as steady."""
    sheet, given = shaft.sheet, shaft.given
    tensile, yielding = (shaft.material.figure(name, kinds.STRESS) for name in ("tensile_strength", "yield_strength"))
    sheet.require(yielding <= tensile, "the shaft's yield strength is above its tensile strength")
    if given.axial_load:
        stress = sheet.step("axial_stress", shafts.axial_stress, F_a=given.axial_load, d=diameter)
        sheet.caution(
            stress <= yielding / 20,
            "The axial stress is more than a twentieth of the yield strength, and the shaft's checks leave it out.",
        )
    criterion = fatigue.CRITERIA[given.fatigue_criterion]
    strengths = {"S_e": _endurance_limit(shaft, diameter, tensile), "S_ut": tensile, "S_y": yielding}
    used: dict[str, Any] = {symbol: value for symbol, value in strengths.items() if symbol in criterion.operands}
    for notch, row, places in (
        ("shoulder", given.shoulder_fillet, shaft.shoulders),
        ("keyseat", "keyseat", shaft.keyseats),
    ):
        if places:
            with sheet.held_back(shaft.groups[notch]):
                _check_notches(shaft, diameter, notch, row, places, used)


def _check_notches(
    shaft: WorkingShaft, diameter: Value, notch: str, row: str, places: list[Value], strengths: dict[str, Any]
) -> None:
    sheet, given, change = shaft.sheet, shaft.given, [shaft.given.shaft_diameter]
    criterion, yielding = (
        fatigue.CRITERIA[given.fatigue_criterion],
        shaft.material.figure("yield_strength", kinds.STRESS),
    )
    bending, torsion = _row(shaft, "notches", row, "bending", "torsion")
    factors: dict[str, Any] = {
        "K_f": sheet.step(f"{notch}_bending_factor", fatigue.notch_factor, q=given.notch_sensitivity, K=bending),
        "K_fs": sheet.step(
            f"{notch}_torsion_factor", fatigue.torsion_notch_factor, q=given.notch_sensitivity, K=torsion
        ),
    }
    steady = sheet.step(f"{notch}_steady_term", fatigue.steady_term, T_m=shaft.torque, **factors)
    for number, place in enumerate(places, 1):
        name = f"{notch}_{number}"
        at = common.same(sheet, f"{name}_position", place)
        moment = sheet.derive(
            f"{name}_moment", _moment_at, shaft.member.planes, at, shaft.member.max_moment, kind=kinds.TORQUE
        )
        alternating = sheet.step(f"{name}_alternating_term", fatigue.alternating_term, M_a=moment, **factors)
        section: dict[str, Any] = {"d": diameter, "A": alternating, "B": steady}
        safety = sheet.step(f"{name}_fatigue_safety", criterion, **section, **strengths)
        sheet.check(f"{name}_fatigue", safety >= given.fatigue_safety_factor, change=change)
        safety = sheet.step(f"{name}_yield_safety", fatigue.first_cycle_yield, S_y=yielding, **section)
        sheet.check(f"{name}_yield", safety >= given.yield_safety_factor, change=change)


def check_stiffness(shaft: WorkingShaft, diameter: Value, bearing: Value) -> None:
    """Deflection, slope at the bearings, twist and whirling. The beam is solved once, for a rigidity of 1."""
    sheet, given, member, change = shaft.sheet, shaft.given, shaft.member, [shaft.given.shaft_diameter]
    rigidity = sheet.step("shaft_rigidity", shafts.rigidity, E=given.shaft_modulus, d=diameter)

    def per_rigidity(name: str, kind: Any, note: str, solve: Any, *operands: Value) -> Value:
        unit_result = sheet.derive(f"_unit_{name}", solve, *operands)
        return sheet.derive(
            name, lambda value, stiffness: value / stiffness, unit_result, rigidity, kind=kind, note=note
        )

    note = "the resultant of both planes, from the elastic line"
    deflection = per_rigidity("max_deflection", kinds.LENGTH, note, lambda p: p.peak("deflection").value, member.planes)
    allowed = given_or(sheet, "_allowable_deflection", given.allowable_deflection, shaft.span / 1000)
    sheet.check("shaft_deflection", deflection <= allowed, change=change)
    allowed = given_or(sheet, "_allowable_slope", given.allowable_slope, bearing.figure("allowable_slope", kinds.SLOPE))
    for support, place in (("a", member.a), ("b", member.b)):
        slope = per_rigidity(
            f"bearing_slope_{support}", kinds.SLOPE, note, lambda p, x: p.at("slope", x), member.planes, place
        )
        sheet.check(f"bearing_slope_{support}", slope <= allowed, change=change)

    twisting: dict[str, Any] = {"T": shaft.torque, "G": given.shaft_shear_modulus, "d": diameter}
    sheet.step("shaft_twist", shafts.twist, L=abs(shaft.drive_at - shaft.work_at), **twisting)
    twist = sheet.step("twist_over_20_diameters", shafts.twist, L=diameter * 20, **twisting)
    sheet.check("shaft_twist", twist <= given.allowable_twist, change=change)

    flexibility = sheet.derive("_whirl_flexibility", whirling.shaft_flexibility, member.a, member.b, *shaft.ends)
    bare = sheet.derive(
        "bare_critical_speed",
        whirling.bare_speed,
        flexibility,
        rigidity,
        given.shaft_density,
        diameter,
        kind=kinds.SPEED,
        note="the lowest bending mode of the shaft's own mass",
    )
    note = "each turning weight's deflection under itself, added up"
    sag = per_rigidity(
        "static_deflections", kinds.LENGTH, note, whirling.own_deflections, member.a, member.b, *shaft.turning
    )
    critical = sheet.step("critical_speed", shafts.critical_speed, n_s=bare, delta=sag)
    highest = common.same(
        sheet, "highest_speed", critical * given.critical_speed_share, "the allowed share of the critical speed"
    )
    sheet.check("critical_speed", shaft.speed <= highest, change=change)
