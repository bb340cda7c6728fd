# What the paper printed. The explanations were worked out by a model; statuses are computed, never stored.
figures:
  required_crank_speed: {printed: "19.1 rpm"}
  required_driver_speed: {printed: "53.8 rpm"}
  driver_speed: {printed: "56 rpm"}
  cutting_force: {printed: "18150 N"}
  cutting_power: {printed: "3.63 kW"}
  shaft_load: {printed: "1874.5 kgf"}
  reaction_a: {printed: "-124.3 kgf"}
  reaction_b: {printed: "1998.8 kgf"}
  max_bending_moment: {printed: "56233.8 kgf*mm"}
  shaft_design_torque: {printed: "69543.6 kgf*mm", why: "It is worked at the driving pulley's 56 rpm, though this shaft carries the driven pulley."}
  equivalent_torque: {printed: "89433 kgf*mm"}
  allowable_shear: {printed: "22.5 kgf/mm^2", why: "The printed operands give 15 kgf/mm²."}
  shaft_min_diameter: {printed: "33.6 mm"}
  sheets_per_batch: {printed: "6"}

# The inputs that those figures hold for. A figure is left out of the audit once an input above it differs.
inputs:
  concept_file: "rubber_cutter_concept.yaml"
  budget: 15045450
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
  other_motor_speed: "1500 rpm"
  reducer_ratio: 25
  drive_efficiency: 1
  driver_pulley: "71 mm"
  driven_pulley: "200 mm"
  belt_section: "A"
  belt_count: 1
  belt_friction: 0.5
  belt_wrap: "180 deg"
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
