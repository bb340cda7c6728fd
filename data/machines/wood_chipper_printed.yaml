# What the paper printed. The explanations were worked out by a model; statuses are computed, never stored.
figures:
  required_cutter_speed: {printed: "309 rpm"}
  counter_speed: {printed: "900 rpm"}
  cutter_speed: {printed: "309 rpm"}
  cutter_angular_speed: {printed: "4.8 rad/s", why: "π d n / 60 is a rim speed in m/s, not an angular speed."}
  cutting_force: {printed: "9231 N"}
  cutting_torque: {printed: "784.7 N*m"}
  peak_power: {printed: "3.763 kW"}
  counter_torque: {printed: "89.1 N*m", why: "It comes from a power of 8395 W, which the paper does not explain."}
  belt_speed_1: {printed: "3.79 m/s"}
  belt_speed_2: {printed: "3.79 m/s", why: "The speed of stage 1 is used again."}
  belt_length_1: {printed: "974.6 mm"}
  belt_length_2: {printed: "913.6 mm"}
  wrap_angle_1: {printed: "175.58 deg"}
  wrap_angle_2: {printed: "161.6 deg"}
  belt_section_area_1: {printed: "82.8 mm^2"}
  belt_section_area_2: {printed: "137.5 mm^2"}
  centrifugal_tension_1: {printed: "1.52 N"}
  centrifugal_tension_2: {printed: "2.71 N"}
  tight_tension_1: {printed: "205.48 N"}
  tight_tension_2: {printed: "342.04 N"}
  slack_tension_1: {printed: "20.55 N", why: "The tension ratio, 10.27, is rounded to 10."}
  slack_tension_2: {printed: "40.2 N"}
  power_per_belt_1: {printed: "701 W"}
  power_per_belt_2: {printed: "1144 W"}
  belt_shaft_load_1: {printed: "226.03 N", method: true, why: "The paper counts one belt."}
  belt_shaft_load_2: {printed: "382.24 N", method: true, why: "The paper counts one belt."}
  cutter_reaction_a: {printed: "14588.9 N"}
  cutter_reaction_b: {printed: "-4975.13 N"}
  cutter_max_moment: {printed: "1569.3 N*m"}
  cutter_equivalent_torque: {printed: "1590.7 N*m", why: "Its torque comes from a power of 8395 W, which the paper does not explain."}
  cutter_shaft_min_diameter: {printed: "42.9 mm"}
  cutter_key_force: {printed: "13269.7 N", why: "A force stands where the torque formula needs a power."}
  cutter_key_min_length: {printed: "22.3 mm"}
  cutter_bearing_life_a: {printed: "2621.36 h", why: "Minutes are printed as hours."}
  cutter_bearing_life_b: {printed: "8834.95 h", why: "C/P is not cubed, and minutes are printed as hours."}
  counter_reaction_a: {printed: "-21.81 N"}
  counter_reaction_b: {printed: "-134.4 N"}
  counter_max_moment: {printed: "14.7 N*m"}
  counter_equivalent_torque: {printed: "90.3 N*m"}
  counter_shaft_min_diameter: {printed: "16.49 mm"}
  counter_key_force: {printed: "7832 N", why: "A force stands where the torque formula needs a power."}
  counter_key_min_length: {printed: "18.4 mm"}
  counter_bearing_life_a: {printed: "326044.4 h", why: "C/P is not cubed, and minutes are printed as hours. The load is carried from the belts."}
  counter_bearing_life_b: {printed: "52888.8 h", why: "C/P is not cubed, and minutes are printed as hours. The load is carried from the belts."}

# The inputs that those figures hold for. A figure is left out of the audit once an input above it differs.
inputs:
  trials_file: "wood_chipper_trials.csv"
  target_rate: "35 kg/h"
  chip_volume: "3.76e-6 m^3"
  wood_density: "500 kg/m^3"
  wood_shear_strength: "300 kgf/cm^2"
  branch_diameter: "20 mm"
  cutting_radius: "85 mm"
  speed_fluctuation: 0.2
  motor_power: "3.7 kW"
  motor_speed: "1450 rpm"
  service_factor: 1
  drive_efficiency: 1
  pulley_1: "50 mm"
  pulley_2: "80 mm"
  pulley_3: "50 mm"
  pulley_4: "145 mm"
  centre_distance_1: "385 mm"
  centre_distance_2: "300 mm"
  belt_section_1: "A"
  belt_section_2: "B"
  belt_count: 2
  belt_friction: 0.26
  belt_allowable_stress: "2.5 MPa"
  cutter_overhang: "170 mm"
  cutter_bearing_span: "300 mm"
  pulley_4_position: "201 mm"
  counter_bearing_span: "270 mm"
  pulley_2_position: "110 mm"
  pulley_3_position: "160 mm"
  shaft_allowable_shear: "102.5 MPa"
  cutter_shaft_diameter: "43 mm"
  counter_shaft_diameter: "25 mm"
  key_strength: "255 MPa"
  key_safety_factor: 6
  cutter_key_width: "14 mm"
  cutter_key_length: "25 mm"
  counter_key_width: "10 mm"
  counter_key_length: "20 mm"
  bearing_service_factor: 2.5
  cutter_bearing_rating: "34 kN"
  counter_bearing_rating: "16 kN"
  required_bearing_life: "10000 h"
