# The paper's model carried through with exact constants, by a model and apart from mechcore's code.
inputs:
  target_rate: "80 / h"
  cane_length: "3.5 m"
  cane_mass: "1.6 kg"
  loading_time: "6 s"
  roller_diameter: "60 mm"
  roller_count: 6
  blade_force: "566.7 N"
  blade_count: 2
  shaft_length: "150 mm"
  sleeve_length: "100 mm"
  sleeve_density: "424 kg/m^3"
  steel_density: "7850 kg/m^3"
  sprocket_width: "22 mm"
  pulley_width: "25 mm"
  run_up_time: "5 s"
  motor_power: "1 hp"
  motor_speed: "1450 rpm"
  service_factor: 1.2
  drive_efficiency: 1
  driver_pulley: "76 mm"
  driven_pulley: "76 mm"
  belt_centre_distance: "400 mm"
  belt_section: "A"
  belt_count: 1
  belt_friction: 0.5
  belt_allowable_stress: "0.4 kgf/mm^2"
  reducer_ratio: 50
  chain_pitch: "12.7 mm"
  chain_allowable_load: "300 kgf"
  sprocket_teeth: 15
  chain_spans: ["400 mm", "283 mm", "283 mm"]
  shaft_diameter: "20 mm"
  shaft_tensile_strength: "48 kgf/mm^2"
  material_factor: 5.6
  notch_factor: 2
  shock_factor: 1.5
  bending_factor: 1.7
  key_width: "7 mm"
  key_length: "15 mm"
  bearing_dynamic_rating: "735 kgf"
  bearing_static_rating: "5.0 kN"
  required_bearing_life: "10000 h"
results:  # value, unit, and whether the printed figure agrees
  required_roller_speed: [28.566, "rpm", true]
  roller_speed: [29.0, "rpm", true]
  feed_speed: [5.4664, "m/min", null]
  predicted_rate: [81.051, "1/h", null]
  splitting_force: [1133.4, "N", true]
  splitting_torque: [34.002, "N*m", true]
  splitting_power: [103.26, "W", false]
  feed_power: [1.4295, "W", false]
  shaft_inertia: [0.00011098, "kg*m^2", false]
  sleeve_inertia: [0.00031969, "kg*m^2", false]
  sprocket_inertia: [0.00069999, "kg*m^2", false]
  pulley_inertia: [0.0012794, "kg*m^2", false]
  run_up_power: [5.9018, "W", false]
  required_power: [110.59, "W", false]
  design_power: [0.89484, "kW", true]
  motor_design_torque: [600.94, "kgf*mm", false]
  belt_speed: [5.7701, "m/s", false]
  belt_length: [1038.8, "mm", true]
  standard_belt_length: [1041.4, "mm", true]
  fitted_centre_distance: [401.32, "mm", true]
  wrap_angle: [180.0, "deg", true]
  effective_pull: [15.814, "kgf", false]
  tension_ratio: [4.8105, "", false]
  tight_tension: [19.964, "kgf", false]
  slack_tension: [4.1502, "kgf", false]
  belt_section_area: [83.018, "mm^2", true]
  allowable_tension: [33.207, "kgf", true]
  power_per_belt: [1.4884, "kW", false]
  belts_required: [0.6012, "", false]
  sprocket_pitch_diameter: [61.084, "mm", true]
  sprocket_outside_diameter: [67.369, "mm", true]
  chain_speed: [0.092075, "m/s", true]
  chain_length: [1157.9, "mm", true]
  chain_links: [92.0, "", null]
  shaft_design_torque: [30047.0, "kgf*mm", false]
  chain_pull: [983.79, "kgf", false]
  allowable_shear: [4.2857, "kgf/mm^2", true]
  shaft_min_diameter: [44.988, "mm", false]
  running_shaft_min_diameter: [21.902, "mm", null]
  key_force: [3004.7, "kgf", false]
  key_shear_stress: [28.616, "kgf/mm^2", false]
  key_min_length: [100.16, "mm", false]
  bearing_radial_load: [1099.4, "kgf", false]
  bearing_equivalent_load: [1099.4, "kgf", false]
  speed_factor: [1.0475, "", true]
  bearing_life: [171.75, "h", false]
  running_chain_pull: [113.52, "kgf", null]
  running_key_min_length: [11.557, "mm", null]
  running_bearing_life: [18978.0, "h", null]
  trial_mean_time: [51.6, "s", true]
  trial_time_sd: [1.6733, "s", null]
  measured_rate: [69.767, "1/h", true]
  rate_achieved: [87.209, "percent", true]
checks:
  motor_power: true
  belt_count: true
  chain_pull: false
  shaft_diameter: false
  key_length: false
  bearing_static: false
  running_chain_pull: true
  running_shaft_diameter: false
  running_key_length: true
  running_bearing_life: true
  production_rate: false
