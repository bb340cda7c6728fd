"""The steps of the cassava slicer that depend on the root and on pulley 4, written directly in numpy, in SI units."""

import numpy as np
from numpy import pi

G, LBF, KSI, HP = 9.80665, 4.4482216152605, 6894757.293168, 745.69987158


def slicer(root, pulley):
    force = 18 * G * (root / 0.03) ** 2
    torque = force * 0.14
    speed = 1400 / 60 * 88.9 / 102 / 20 * 0.127 / pulley
    power = 2 * pi * speed * torque
    mean_power = power * 2 / 9

    belt_speed = pi * 0.127 * 1400 / 60 * 88.9 / 102 / 20
    length = 0.43 + pi / 2 * (0.127 + pulley) + (pulley - 0.127) ** 2 / 0.86
    wrap = pi - 2 * np.arcsin(abs(pulley - 0.127) / 0.43)
    rated_pull = 0.25 * HP / belt_speed
    stress = 12e4 * G + rated_pull / 1.62e-4 + 1450 * belt_speed**2 + 900e4 * G * 0.008 / np.minimum(0.127, pulley)

    pull = 2 * torque / pulley
    on_disc, down, side = force - 63.765, pull / 0.9 * np.sin(wrap / 2) + 8.829, pull * np.cos(wrap / 2)
    b_up, b_across = (on_disc * 0.06 + down * 0.41) / 0.345, -side * 0.41 / 0.345
    at_a, at_b = np.sqrt((down - on_disc - b_up) ** 2 + (side + b_across) ** 2), np.sqrt(b_up**2 + b_across**2)
    moment = np.maximum(abs(on_disc) * 0.06, np.sqrt(down**2 + side**2) * 0.065)
    diameter = np.cbrt(16 * np.sqrt(moment**2 + torque**2) / (pi * 22 * KSI))
    bolt_force, key_force = force * 0.1475 / 0.24, torque / 0.0125
    load_a = np.where(0.19 * at_a < 49.05, 0.56 * at_a + 2.3 * 49.05, at_a)
    life_a, life_b = ((3660 * LBF / load) ** 3 * 1e6 / speed for load in (load_a, at_b))
    utilisations = [power / (0.25 * HP), mean_power / (0.25 * HP), diameter / 0.025, 3.6e7 / life_a, 3.6e7 / life_b]
    return {
        "required_power": power,
        "belt_number_2": np.ceil((length - 0.03) / 0.0254),
        "belt_life_2": 1e7 * length / (2 * belt_speed) * (90e4 * G / stress) ** 8,
        "solid_pulley_weight": pi * (pulley + 0.007) ** 2 * 0.02 * 7200 * G / 4,
        "shaft_min_diameter": diameter,
        "bolt_min_diameter": np.sqrt(4 * bolt_force / (pi * 0.29 * 52 * KSI)),
        "key_min_lengths": (key_force / (0.00625 * 0.29 * 35 * KSI), 2 * key_force / (0.00625 * 17.5 * KSI)),
        "bearing_life_a": life_a,
        "predicted_rate": pi * root**2 * 0.002 * 1050 * 2 * speed / 4,
        "all_pass": np.all([each <= 1 for each in utilisations], axis=0) & (rated_pull <= 21.6e4 * G * 0.81e-4),
    }
