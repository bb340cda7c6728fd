# What the paper printed. The explanations were worked out by a model; statuses are computed, never stored.
figures:
  shear_strength: {printed: "249.83 kPa"}
  cutting_force: {printed: "176.58 N"}
  cutting_torque: {printed: "2520 kgf*mm"}
  reducer_input_speed: {printed: "1220.196 rpm"}
  reducer_output_speed: {printed: "61 rpm"}
  disc_speed: {printed: "75.951 rpm"}
  required_power: {printed: "0.267 metric_horsepower"}
  useful_stress: {printed: "21.6 kgf/cm^2"}
  belt_speed_1: {printed: "0.406 m/s", why: "The speed of stage 2 is used for both stages."}
  belt_speed_2: {printed: "0.406 m/s"}
  belt_length_1: {printed: "1369.945 mm"}
  belt_length_2: {printed: "790.439 mm"}
  wrap_angle_1: {printed: "181.469 deg", method: true, why: "The paper gives the angle on the large pulley."}
  wrap_angle_2: {printed: "173.023 deg"}
  rated_pull_2: {printed: "46.3527 kgf"}
  belts_required_2: {printed: "1.283", why: "The belt's own capacity stands in place of the pull, and the result is then rounded down."}
  belt_max_stress_1: {printed: "106.858 kgf/cm^2", why: "One figure, from operands of both stages, serves for each."}
  belt_max_stress_2: {printed: "106.858 kgf/cm^2", why: "One figure, from operands of both stages, serves for each."}
  belt_pass_rate_1: {printed: "0.759 1/s", why: "The centre distance stands in place of the belt's length, and the speed is that of stage 2."}
  belt_pass_rate_2: {printed: "1.89 1/s", why: "The centre distance stands in place of the belt's length."}
  belt_life_1: {printed: "924.597 h", method: true, why: "The paper counts one bend in each pass, and this report two. The stress and the pass rate differ as well."}
  belt_life_2: {printed: "371.306 h", method: true, why: "The paper counts one bend in each pass, and this report two. The stress and the pass rate differ as well."}
  effective_pull: {printed: "22.464 kgf", why: "The belt's capacity stands in place of its pull."}
  belt_shaft_load: {printed: "506.726 N", method: true, why: "The paper finds the tensions by setting aside a quarter of the torque."}
  belt_side_load: {printed: "13.442 N"}
  reaction_a_vertical: {printed: "-229.568 N"}
  reaction_b_vertical: {printed: "632.308 N"}
  reaction_a_horizontal: {printed: "2.533 N"}
  reaction_b_horizontal: {printed: "-15.975 N"}
  max_bending_moment: {printed: "33.522 N*m"}
  shaft_min_diameter: {printed: "11.18 mm"}
  bolt_force: {printed: "108.525 N"}
  bolt_min_diameter: {printed: "0.077 mm", method: true, why: "The paper uses a formula for thread stripping, with the whole cutting force; this report takes each bolt in shear."}
  key_min_length_shear: {printed: "4.342 mm", why: "It is worked for a key of 6.5 mm."}
  key_min_length_crushing: {printed: "5.037 mm", why: "It is worked for a key of 6.5 mm."}
  bearing_radial_load_a: {printed: "229.582 N"}
  bearing_radial_load_b: {printed: "632.509 N"}
  bearing_equivalent_load_a: {printed: "58.674 lbf", why: "It follows from the paper's thrust of 57.6 N on this bearing."}
  bearing_equivalent_load_b: {printed: "142.194 lbf"}
  bearing_life_a: {printed: "53228084 h"}
  bearing_life_b: {printed: "3739677 h"}

# The inputs that those figures hold for. A figure is left out of the audit once an input above it differs.
inputs:
  trials_file: "cassava_slicer_trials.csv"
  root_diameter: "30 mm"
  root_density: "1050 kg/m^3"
  slice_thickness: "2 mm"
  blade_count: 2
  cutting_arc: "40 deg"
  cutting_radius: "140 mm"
  blade_tip_radius: "147.5 mm"
  motor_power: "0.25 hp"
  motor_speed: "1400 rpm"
  reducer_ratio: 20
  drive_efficiency: 1
  pulley_1: "88.9 mm"
  pulley_2: "102 mm"
  pulley_3: "127 mm"
  pulley_4: "102 mm"
  centre_distance_1: "535 mm"
  centre_distance_2: "215 mm"
  belt_count: 1
  belt_area: "0.81 cm^2"
  belt_height: "8 mm"
  belt_length_difference: "30 mm"
  belt_density: "1450 kg/m^3"
  belt_modulus: "900 kgf/cm^2"
  belt_initial_stress: "12 kgf/cm^2"
  pull_factor: 0.9
  overload_factor: 1
  belt_fatigue_limit: "90 kgf/cm^2"
  belt_fatigue_exponent: 8
  belt_base_cycles: 10000000
  pulley_rim_height: "3.5 mm"
  groove_pitch: "16 mm"
  groove_edge: "10 mm"
  pulley_density: "7200 kg/m^3"
  disc_overhang: "60 mm"
  bearing_span: "345 mm"
  pulley_overhang: "65 mm"
  disc_weight: "63.7650 N"
  pulley_weight: "8.8290 N"
  pendulum_force: "49.05 N"
  shaft_diameter: "25 mm"
  shaft_yield_strength: "88 ksi"
  safety_factor: 2
  bolt_count: 6
  bolt_circle_radius: "40 mm"
  bolt_yield_strength: "52 ksi"
  key_width: "6.25 mm"
  key_height: "6.25 mm"
  key_yield_strength: "35 ksi"
  bearing_dynamic_rating: "3660 lbf"
  bearing_static_rating: "2390 lbf"
  bearing_load_factor: 1
  rotation_factor: 1
  required_bearing_life: "10000 h"
  measured_rate: "1 kg/min"
  manual_rate: "0.5 kg/min"
