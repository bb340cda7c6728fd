# The paper's model carried through with exact constants, by a model and apart from mechcore's code.
inputs:
  coiling_force: "20 N"
  force_radius: "16 mm"
  motor_power: "0.25 hp"
  motor_speed: "1400 rpm"
  target_speed: "200 rpm"
  service_factor: 2
  drive_efficiency: 1
  driver_pulley: "38.1 mm"
  driven_pulley: "266.7 mm"
  belt_centre_distance: "520 mm"
  belt_section: "A"
  belt_friction: 0.5
  bearing_span: "60 mm"
  pulley_overhang: "100 mm"
  shaft_diameter: "25.4 mm"
  shaft_tensile_strength: "37 kgf/mm^2"
  material_factor: 6
  notch_factor: 3
  shock_factor: 2
  bending_factor: 2
  axial_load: "2.6 kgf"
  bearing_dynamic_rating: "3147 lbf"
  bearing_static_rating: "7.85 kN"
  required_bearing_life: "10000 h"
  motor_mass: "7 kg"
  coiler_mass: "2.5 kg"
  motor_rail_span: "300 mm"
  motor_load_positions: ["0 mm", "50 mm", "130 mm", "250 mm"]
  coiler_rail_span: "700 mm"
  coiler_load_positions: ["0 mm", "260 mm", "440 mm"]
  frame_inertia: "1.86 cm^4"
  frame_fibre_distance: "28.3 mm"
  frame_yield_strength: "235 MPa"
  frame_modulus: "2.1e6 kgf/cm^2"
  frame_safety_factor: 4
  buckling_factor: 3.5
  buckling_length: "10.095 m"
  manual_mass: "200 g"
  manual_time: "5 min"
results:  # value, unit, and whether the printed figure agrees
  required_driven_pulley: [266.7, "mm", true]
  mandrel_speed: [200.0, "rpm", true]
  coiling_torque: [0.32, "N*m", true]
  required_power: [0.0089876, "hp", false]
  design_power: [13.404, "W", false]
  belt_length: [1543.9, "mm", true]
  standard_belt_length: [1549.4, "mm", true]
  fitted_centre_distance: [522.82, "mm", false]
  belt_speed: [2.7929, "m/s", false]
  wrap_angle: [154.74, "deg", true]
  shaft_design_torque: [65.262, "kgf*mm", false]
  effective_pull: [4.7994, "N", false]
  belt_shaft_load: [8.0284, "N", false]
  reaction_a: [-13.381, "N", false]
  reaction_b: [21.409, "N", false]
  max_bending_moment: [81.867, "kgf*mm", false]
  allowable_shear: [2.0556, "kgf/mm^2", true]
  shaft_min_diameter: [8.0353, "mm", false]
  bearing_equivalent_load: [7.2025, "kgf", false]
  bearing_life: [648710000.0, "h", false]
  strut_min_inertia: [1.6349, "cm^4", true]
  frame_allowable_stress: [58.75, "MPa", false]
  motor_rail_reaction_a: [44.048, "N", true]
  motor_rail_reaction_b: [24.598, "N", true]
  motor_rail_max_moment: [2122.3, "N*mm", false]
  coiler_rail_reaction_a: [16.344, "N", true]
  coiler_rail_reaction_b: [8.1722, "N", true]
  coiler_rail_max_moment: [2124.8, "N*mm", false]
  frame_stress: [3.2329, "MPa", false]
  frame_safety: [72.691, "", false]
  mean_time_14mm: [32.023, "s", true]
  mean_time_16mm: [30.3, "s", true]
  mean_time_18mm: [30.19, "s", true]
  mean_mass_14mm: [180.33, "g", true]
  mean_mass_16mm: [201.0, "g", true]
  mean_mass_18mm: [237.33, "g", true]
  rate_14mm: [20.273, "kg/h", true]
  rate_16mm: [23.881, "kg/h", true]
  rate_18mm: [28.301, "kg/h", true]
  measured_rate: [24.152, "kg/h", true]
  gain_over_manual: [10.063, "", null]
checks:
  motor_power: true
  min_pulley: false
  shaft_diameter: true
  bearing_life: true
  strut_buckling: true
  frame_stress: true
