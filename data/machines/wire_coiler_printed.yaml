# What the paper printed. The explanations were worked out by a model; statuses are computed, never stored.
figures:
  required_driven_pulley: {printed: "266.7 mm"}
  mandrel_speed: {printed: "200 rpm"}
  coiling_torque: {printed: "0.32 N*m"}
  required_power: {printed: "0.085 hp", why: "The constant 5252 is for a torque in lbf·ft, and the motor's speed is paired with the mandrel's torque."}
  design_power: {printed: "126.82 W"}
  belt_length: {printed: "1543.66 mm"}
  standard_belt_length: {printed: "1549 mm"}
  fitted_centre_distance: {printed: "544.56 mm", why: "There is a plus for the minus under the root, and the length is the unrounded one."}
  belt_speed: {printed: "0.00279 m/s", why: "A speed in m/s is read as mm/s."}
  wrap_angle: {printed: "156.07 deg"}
  shaft_design_torque: {printed: "618.49 kgf*mm"}
  effective_pull: {printed: "7.033 N", why: "The motor's torque is divided by the driven pulley's radius; those operands give 6.77 N."}
  belt_shaft_load: {printed: "6.77 N", method: true, why: "The pull, which is the difference of the tensions, is taken for their sum."}
  reaction_a: {printed: "-11.28 N"}
  reaction_b: {printed: "18.05 N"}
  max_bending_moment: {printed: "67.7 kgf*mm", why: "Most of the difference is carried from the belt load; the rest comes from taking 10 N as 1 kgf."}
  allowable_shear: {printed: "2.05 kgf/mm^2"}
  shaft_min_diameter: {printed: "14.574 mm"}
  bearing_equivalent_load: {printed: "6.36 kgf", why: "The belt's pull stands in place of the bearing's reaction."}
  bearing_life: {printed: "78429 h", why: "500 fh³ is already in hours, and is then divided by the turns in an hour."}
  strut_min_inertia: {printed: "1.636 cm^4"}
  frame_allowable_stress: {printed: "90.7 MPa", why: "The tensile strength stands in place of the yield strength."}
  motor_rail_reaction_a: {printed: "44.02 N"}
  motor_rail_reaction_b: {printed: "24.58 N"}
  motor_rail_max_moment: {printed: "13206 N*mm", why: "A reaction is multiplied by a distance, with the loads in between left out."}
  coiler_rail_reaction_a: {printed: "16.33 N"}
  coiler_rail_reaction_b: {printed: "8.16 N"}
  coiler_rail_max_moment: {printed: "7186.67 N*mm", why: "A reaction is multiplied by a distance, with the loads in between left out."}
  frame_stress: {printed: "20.09 MPa"}
  frame_safety: {printed: "18.056", why: "The tensile strength stands in place of the yield strength, and the stress is carried from the moment."}
  mean_time_14mm: {printed: "32.02 s"}
  mean_time_16mm: {printed: "30.3 s"}
  mean_time_18mm: {printed: "30.19 s"}
  mean_mass_14mm: {printed: "180.3 g"}
  mean_mass_16mm: {printed: "201 g"}
  mean_mass_18mm: {printed: "237.3 g"}
  rate_14mm: {printed: "20.27 kg/h"}
  rate_16mm: {printed: "23.88 kg/h"}
  rate_18mm: {printed: "28.30 kg/h"}
  measured_rate: {printed: "24.15 kg/h"}

# The inputs that those figures hold for. A figure is left out of the audit once an input above it differs.
inputs:
  trials_file: "wire_coiler_trials.csv"
  coiling_force: "20 N"
  force_radius: "16 mm"
  wire_diameter: "2 mm"
  wire_density: "7850 kg/m^3"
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
  bearing_load_factor: 1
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
  buckling_length: "10.0950 m"
  manual_mass: "200 g"
  manual_time: "5 min"
  sinker_mass: "6 kg"
  lead_price: 70000
  wire_price: 25000
