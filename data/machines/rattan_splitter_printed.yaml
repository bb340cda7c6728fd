# What the paper printed. The explanations were worked out by a model; statuses are computed, never stored.
figures:
  required_roller_speed: {printed: "29 rpm"}
  roller_speed: {printed: "29 rpm"}
  splitting_force: {printed: "1133.4 N"}
  splitting_torque: {printed: "34.002 N*m"}
  splitting_power: {printed: "117.44 W", why: "The printed operands give 103 W."}
  feed_power: {printed: "5.7 W", method: true, why: "The paper moves 24 kg over 80 m in an hour; those operands give 5.2 W."}
  shaft_inertia: {printed: "0.00014 kg*m^2", why: "The volume is that of 100 mm of shaft, and m r² is taken without its half."}
  sleeve_inertia: {printed: "0.000159 kg*m^2", why: "It is multiplied by three sleeves, where there are six."}
  sprocket_inertia: {printed: "0.000906 kg*m^2", why: "The printed operands give 0.00071 kg·m²."}
  pulley_inertia: {printed: "0.00198 kg*m^2", why: "It is multiplied by three pulleys, where there are two."}
  run_up_power: {printed: "2.77 W", why: "The motor's acceleration is paired with the rollers' speed, and a torque in N·m is multiplied by g."}
  required_power: {printed: "125.87 W"}
  design_power: {printed: "0.89 kW"}
  motor_design_torque: {printed: "619.2 kgf*mm", why: "It is worked at 1400 rpm."}
  belt_speed: {printed: "6.96 m/s", why: "The printed operands give 5.6 m/s."}
  belt_length: {printed: "1038.64 mm"}
  standard_belt_length: {printed: "1041 mm"}
  fitted_centre_distance: {printed: "400.87 mm"}
  wrap_angle: {printed: "180 deg"}
  effective_pull: {printed: "19.05 kgf", why: "It is worked for a pulley of 65 mm."}
  tension_ratio: {printed: "4.4", why: "It is worked for a wrap of 2.92 rad, which gives 4.31."}
  tight_tension: {printed: "24.65 kgf"}
  slack_tension: {printed: "5.6 kgf"}
  belt_section_area: {printed: "83.025 mm^2"}
  allowable_tension: {printed: "33.21 kgf"}
  power_per_belt: {printed: "2.93 kW", why: "The term with the tension ratio is inverted, and the speed is that of a 95 mm pulley at 1400 rpm."}
  belts_required: {printed: "0.31"}
  sprocket_pitch_diameter: {printed: "61 mm"}
  sprocket_outside_diameter: {printed: "67 mm"}
  chain_speed: {printed: "0.1 m/s"}
  chain_length: {printed: "1158 mm"}
  shaft_design_torque: {printed: "2626.8 kgf*mm", why: "The printed operands give 29892 kgf·mm."}
  chain_pull: {printed: "86.2 kgf"}
  allowable_shear: {printed: "4.2 kgf/mm^2"}
  shaft_min_diameter: {printed: "19.5 mm", why: "Most of the difference is carried from the torque, but the printed operands give 20.1 mm."}
  key_force: {printed: "262.6 kgf"}
  key_shear_stress: {printed: "2.5 kgf/mm^2"}
  key_min_length: {printed: "12 mm", why: "Most of the difference is carried from the torque, but the printed operands give 8.9 mm."}
  bearing_radial_load: {printed: "199.54 kgf"}
  bearing_equivalent_load: {printed: "111.8 kgf", why: "X = 0.56 is applied to a purely radial load, for which X is 1."}
  speed_factor: {printed: "1.047"}
  bearing_life: {printed: "163114 h"}
  trial_mean_time: {printed: "52 s"}
  measured_rate: {printed: "69 1/h"}
  rate_achieved: {printed: "86.53 percent"}

# The inputs that those figures hold for. A figure is left out of the audit once an input above it differs.
inputs:
  trials_file: "rattan_splitter_trials.csv"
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
  pulley_rim_height: "4.5 mm"
  belt_centre_distance: "400 mm"
  belt_section: "A"
  belt_count: 1
  belt_friction: 0.5
  belt_allowable_stress: "0.4 kgf/mm^2"
  belt_speed_limit: "30 m/s"
  reducer_ratio: 50
  chain_pitch: "12.7 mm"
  chain_allowable_load: "300 kgf"
  chain_speed_limit: "10 m/s"
  sprocket_teeth: 15
  fewest_teeth: 13
  chain_spans: ["400 mm", "283 mm", "283 mm"]
  shaft_diameter: "20 mm"
  bearing_span: "120 mm"
  sprocket_overhang: "20 mm"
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
