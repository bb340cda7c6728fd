# The paper's model carried through with exact constants, by a model and apart from mechcore's code.
inputs:
  sheet_length: "1500 mm"
  sheet_width: "600 mm"
  sheet_thickness: "5 mm"
  sheet_mass: "14 kg"
  batch_mass: "80 kg"
  manual_sheet_time: "1 h"
  strip_width: "50 mm"
  rubber_shear_strength: "6.05 MPa"
  blade_speed: "200 mm/s"
  crank_radius: "100 mm"
  rod_length: "400 mm"
  motor_power: "4 kW"
  motor_speed: "1400 rpm"
  reducer_ratio: 25
  drive_efficiency: 1
  driver_pulley: "71 mm"
  driven_pulley: "200 mm"
  belt_section: "A"
  belt_count: 1
  belt_friction: 0.5
  belt_allowable_stress: "0.4 kgf/mm^2"
  other_shaft_load: "23.7 kgf"
  bearing_span: "420 mm"
  crank_overhang: "30 mm"
  shaft_diameter: "35 mm"
  shaft_tensile_strength: "60 kgf/mm^2"
  material_factor: 2
  notch_factor: 2
  shock_factor: 1.5
  bending_factor: 1.2
results:  # value, unit, and whether the printed figure agrees
  required_crank_speed: [19.099, "rpm", true]
  required_driver_speed: [53.799, "rpm", true]
  driver_speed: [56.0, "rpm", true]
  crank_speed: [19.88, "rpm", null]
  cutting_force: [18150.0, "N", true]
  cutting_torque: [1815.0, "N*m", null]
  cutting_power: [3.63, "kW", true]
  required_power: [3.7785, "kW", null]
  effective_pull: [18150.0, "N", null]
  allowable_pull: [257.96, "N", null]
  shaft_load: [1874.5, "kgf", true]
  reaction_a: [-133.89, "kgf", false]
  reaction_b: [2008.4, "kgf", true]
  max_bending_moment: [56235.0, "kgf*mm", true]
  shaft_design_torque: [195930.0, "kgf*mm", false]
  equivalent_torque: [203840.0, "kgf*mm", false]
  allowable_shear: [15.0, "kgf/mm^2", false]
  shaft_min_diameter: [49.943, "mm", false]
  sheets_per_batch: [6.0, "", true]
  sheet_time: [90.543, "s", null]
  predicted_rate: [556.64, "kg/h", null]
  gain_over_manual: [39.76, "", null]
checks:
  motor_power: true
  belt_pull: false
  shaft_diameter: false
