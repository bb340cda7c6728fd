# The paper's model carried through with exact constants, by a model and apart from mechcore's code.
inputs:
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
  belt_density: "1450 kg/m^3"
  belt_modulus: "900 kgf/cm^2"
  belt_initial_stress: "12 kgf/cm^2"
  pull_factor: 0.9
  belt_fatigue_limit: "90 kgf/cm^2"
  belt_fatigue_exponent: 8
  belt_base_cycles: 10000000
  disc_overhang: "60 mm"
  bearing_span: "345 mm"
  pulley_overhang: "65 mm"
  disc_weight: "63.765 N"
  pulley_weight: "8.829 N"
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
  required_bearing_life: "10000 h"
  measured_rate: "1 kg/min"
  manual_rate: "0.5 kg/min"
results:  # value, unit, and whether the printed figure agrees
  shear_strength: [249.72, "kPa", true]
  cutting_force: [176.52, "N", true]
  cutting_torque: [2520.0, "kgf*mm", true]
  reducer_input_speed: [1220.2, "rpm", true]
  reducer_output_speed: [61.01, "rpm", true]
  disc_speed: [75.963, "rpm", true]
  required_power: [0.26728, "metric_horsepower", true]
  mean_power: [43.686, "W", null]
  useful_stress: [21.6, "kgf/cm^2", true]
  belt_speed_1: [6.5167, "m/s", false]
  belt_speed_2: [0.4057, "m/s", true]
  belt_length_1: [1369.9, "mm", true]
  belt_length_2: [790.44, "mm", true]
  wrap_angle_1: [178.6, "deg", false]
  wrap_angle_2: [173.33, "deg", true]
  rated_pull_1: [2.9171, "kgf", null]
  rated_pull_2: [46.858, "kgf", true]
  belts_required_1: [0.16673, "", null]
  belts_required_2: [2.6782, "", false]
  belt_max_stress_1: [95.418, "kgf/cm^2", false]
  belt_max_stress_2: [111.52, "kgf/cm^2", false]
  belt_pass_rate_1: [4.7569, "1/s", false]
  belt_pass_rate_2: [0.51326, "1/s", false]
  belt_life_1: [182.9, "h", false]
  belt_life_2: [487.08, "h", false]
  effective_pull: [49.412, "kgf", false]
  belt_shaft_load: [537.49, "N", false]
  belt_side_load: [28.172, "N", false]
  reaction_a_vertical: [-235.29, "N", false]
  reaction_b_vertical: [668.86, "N", false]
  reaction_a_horizontal: [5.3078, "N", false]
  reaction_b_horizontal: [-33.48, "N", false]
  max_bending_moment: [35.558, "N*m", false]
  shaft_min_diameter: [11.329, "mm", true]
  bolt_force: [108.49, "N", true]
  bolt_min_diameter: [1.1526, "mm", false]
  key_min_length_shear: [4.5201, "mm", false]
  key_min_length_crushing: [5.2433, "mm", false]
  bearing_radial_load_a: [235.35, "N", false]
  bearing_radial_load_b: [669.7, "N", false]
  bearing_equivalent_load_a: [54.991, "lbf", false]
  bearing_equivalent_load_b: [150.55, "lbf", false]
  bearing_life_a: [64686000.0, "h", false]
  bearing_life_b: [3152200.0, "h", false]
  predicted_rate: [13.531, "kg/h", null]
  gain_over_manual: [2.0, "", null]
checks:
  motor_power: false
  motor_mean_power: true
  belt_count_1: true
  belt_count_2: false
  shaft_diameter: true
  bearing_life_a: true
  bearing_life_b: true
