"""A V-belt stage: its section, length and number of belts, from the maker's ratings."""

from functools import cache
from typing import Any

import numpy as np

from mechcore.calc import kinds
from mechcore.calc.part import Part
from mechcore.calc.value import Value
from mechcore.elements import belts, catalogues, common, power
from mechcore.elements.common import given_or
from mechcore.elements.drive.stage import Stage
from mechcore.elements.sources import OPTIBELT
from mechcore.errors import InputError

_FITTED = belts.length.solved_for("C")
_RATIO_STEPS = (1.58, 1.27, 1.06, 1.01)


@cache
def _rows(table: str, section: str) -> list[Part]:
    return [row for row in catalogues.parts(table) if row["section"] == section]


@cache
def _ratings(section: str) -> dict[float, np.ndarray]:
    """Speeds and powers for each diameter. Below the slowest row the torque is held, which errs low."""
    curves: dict[float, list[tuple[float, float]]] = {}
    for row in _rows("vbelt_ratings", section):
        curves.setdefault(row["diameter"], [(0.0, 0.0)]).append((row["speed"], row["power"]))
    return {diameter: np.array(points).T for diameter, points in curves.items()}


def basic_rating(section: Part, diameter: float, speed: float) -> float:
    """Nothing is rated below the table's smallest pulley or above its speeds; a larger pulley gets the largest's."""
    curves = _ratings(section.designation)
    if not curves:
        return 0.0
    powers = [np.interp(speed, speeds, rated, right=0.0) for speeds, rated in curves.values()]
    return float(np.interp(diameter * (1 + 1e-12), list(curves), powers, left=0.0))


def ratio_adder(section: Part, diameter: float, speed: float, driver: float, driven: float) -> float:
    step = next((step for step in _RATIO_STEPS if max(driver, driven) / diameter >= step), None)
    if step is None or not basic_rating(section, diameter, speed):
        return 0.0
    rows = _rows("vbelt_ratio_adders", section.designation)
    return float(np.interp(speed, [0, *(row["speed"] for row in rows)], [0, *(row[f"from_{step}"] for row in rows)]))


def length_factor(section: Part, length: float) -> float:
    rows = _rows("vbelt_lengths", section.designation)
    return float(np.interp(length, [row["length"] for row in rows], [row["factor"] for row in rows])) if rows else 1.0


def _is_tabulated(section: Part, diameter: float, speed: float, length: float) -> float:
    curves, lengths = _ratings(section.designation), _rows("vbelt_lengths", section.designation)
    return float(
        basic_rating(section, diameter, speed) > 0
        and diameter <= max(curves) * (1 + 1e-9)
        and speed >= curves[max(curves)][0, 1]
        and lengths[0]["length"] <= length <= lengths[-1]["length"]
    )


def _lengths(section: Part, typed: Any) -> list[float]:
    lengths = [row["length"] for row in _rows("vbelt_lengths", section.designation)] if typed == "auto" else [typed]
    if not lengths:
        raise InputError(f"the catalogue has no lengths or ratings for section {section}: give `length` and `rating`")
    return lengths


def _counts(typed: Any, most: float) -> list[float]:
    return [float(count) for count in range(1, min(int(most), 50) + 1)] if typed == "auto" else [typed]


class Belt(Stage):
    title = "V-belt"

    def _speed(self) -> Value:
        self._pulleys = {"d_1": self.given.driver, "d_2": self.given.driven}
        return self.step("output_speed", belts.driven_speed, n_1=self.input_speed, **self._pulleys)

    def _size(self, design_power: Value) -> None:
        sheet, given = self.sheet, self.given
        name = self.name("centre_distance")
        if given.length.value == "auto":
            planned = common.unless_given(
                sheet, name, given.centre_distance, belts.usual_centre_distance, **self._pulleys
            )
        else:
            planned = common.unless_given(sheet, name, given.centre_distance, _FITTED, L=given.length, **self._pulleys)
        speed = self.step("belt_speed", power.rim_speed, d=given.driver, n=self.input_speed)
        self.check("belt_speed", speed <= self.limit(30, kinds.VELOCITY, "m/s"), given.driver)
        length = self.step("belt_length", belts.length, C=planned, **self._pulleys)
        needed = given_or(sheet, self.name("_needed_length"), given.length, length)
        sheet.caution(
            abs(needed - length) <= 0.05 * length,
            "The given belt does not suit the given centre distance. "
            "The drive is checked at the distance that the belt fits.",
        )
        # A given belt fixes the distance. One that is chosen is no shorter than planned, so its wrap is no less.
        self._centres = self.step("_running_centre_distance", _FITTED, L=needed, **self._pulleys)
        wrap = self.step("wrap_angle", belts.wrap_angle, C=self._centres, **self._pulleys)
        self.check("wrap_angle", wrap >= self.limit(120, kinds.ANGLE, "deg"), given.length, given.centre_distance)
        self._choose_belts(design_power, needed, wrap)

        pull = self.step("effective_pull", power.tangential_force, T=self.output_torque, d=given.driven)
        ratio = self.step("tension_ratio", belts.tension_ratio, mu=given.friction, theta=wrap)
        self._tensions = {
            "T_1": self.step("tight_tension", belts.tight_tension, F_e=pull, R=ratio),
            "T_2": self.step("slack_tension", belts.slack_tension, F_e=pull, R=ratio),
        }
        self.pull = self.step("shaft_load", belts.shaft_load, theta=wrap, **self._tensions)
        self.item("driver", "driving pulley", given.driver)
        self.item("driven", "driven pulley", given.driven)

    def _choose_belts(self, design_power: Value, length: Value, wrap: Value) -> None:
        sheet, given, what = self.sheet, self.given, self.name("section")

        def sections(typed: str) -> list[Part]:
            known = catalogues.parts("vbelt_sections")
            if typed == "auto" and given.rating:
                raise InputError(f"{what}: name the section that your rating is for")
            if typed == "auto":
                return [section for section in known if _ratings(section.designation)]
            return [catalogues.find(typed, known, what)]

        with sheet.choose(
            self.name("belt_section"),
            sheet.derive(self.name("_sections"), sections, given.section),
            named_by=given.section,
        ) as section:
            small = belts.check_smallest_pulley(
                sheet,
                self.name("min_pulley"),
                section,
                given.driver,
                given.driven,
                label=f"Stage {self.number} smallest pulley",
                change=[given.section],
            )
            lengths = sheet.derive(self.name("_lengths"), _lengths, section, given.length)
            with sheet.choose(self.name("standard_belt_length"), lengths, kinds.LENGTH) as standard:
                self.check("belt_length", standard >= length, given.section, given.centre_distance)
            fitted = self.step("fitted_centre_distance", _FITTED, L=standard, **self._pulleys)
            rating = given.rating or self._rating(section, small, standard, wrap)
            counts = sheet.derive(self.name("_counts"), _counts, given.count, given.most_belts)
            with sheet.choose(self.name("belt_count"), counts, kinds.COUNT) as count:
                self.check(
                    "belt_power",
                    rating * count >= design_power,
                    given.count,
                    given.section,
                    given.driver,
                    given.most_belts,
                )
        rims = (given.driver + given.driven) / 2 + section.figure("height", kinds.LENGTH)
        sheet.caution(fitted >= rims, "The pulleys are so close that their rims may touch.")
        self.item("belt", "V-belt (section, pitch length)", section, standard, quantity=count)

    def _rating(self, section: Value, small: Value, length: Value, wrap: Value) -> Value:
        sheet, name = self.sheet, self.name
        fast = common.largest(sheet, name("_fast_speed"), self.input_speed, self.output_speed)
        table: dict[str, Any] = {"source": OPTIBELT, "kind": kinds.POWER}
        basic = sheet.derive(name("basic_rating"), basic_rating, section, small, fast, **table)
        added = sheet.derive(name("added_rating"), ratio_adder, section, small, fast, *self._pulleys.values(), **table)
        for_length = sheet.derive(
            name("length_factor"), length_factor, section, length, source=OPTIBELT, kind=kinds.NUMBER
        )
        for_wrap = catalogues.look_up(sheet, name("wrap_factor"), "vbelt_arc_factors", "arc", "factor", wrap)
        beyond = "The wrap is outside the table of wrap factors, whose nearest row is used."
        catalogues.warn_outside(sheet, "vbelt_arc_factors", "arc", wrap, beyond)
        sheet.caution(
            sheet.derive(name("_tabulated"), _is_tabulated, section, small, fast, length, kind=kinds.NUMBER) >= 1,
            "The belt is outside the maker's tables. A smaller pulley or a higher speed gets no rating, a larger "
            "pulley the largest one's, a lower speed a rating in proportion, "
            "and another length the nearest length's factor. You can give a rating of your own.",
        )
        return self.step("power_per_belt", belts.rated_power, P_b=basic, P_a=added, K_theta=for_wrap, K_L=for_length)

    def lean(self) -> Value:
        return self.step("load_angle", belts.load_angle, C=self._centres, **self._pulleys, **self._tensions)
