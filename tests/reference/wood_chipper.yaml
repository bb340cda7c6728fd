# The paper's model carried through with exact constants, by a model and apart from mechcore's code.
inputs:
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
results:  # value, unit, and whether the printed figure agrees
  required_cutter_speed: [310.28, "rpm", true]
  counter_speed: [906.25, "rpm", true]
  cutter_speed: [312.5, "rpm", true]
  cutter_angular_speed: [32.725, "rad/s", false]
  cutting_force: [9242.5, "N", true]
  cutting_torque: [785.62, "N*m", true]
  peak_power: [25.709, "kW", false]
  cut_energy: [184.85, "J", null]
  required_power: [0.96277, "kW", null]
  flywheel_inertia: [0.86305, "kg*m^2", null]
  cut_fraction: [0.037448, "", null]
  counter_torque: [38.987, "N*m", false]
  belt_speed_1: [3.7961, "m/s", true]
  belt_speed_2: [2.3726, "m/s", false]
  belt_length_1: [974.79, "mm", true]
  belt_length_2: [913.83, "mm", true]
  wrap_angle_1: [175.53, "deg", true]
  wrap_angle_2: [161.78, "deg", true]
  belt_section_area_1: [83.018, "mm^2", true]
  belt_section_area_2: [137.46, "mm^2", true]
  centrifugal_tension_1: [1.5275, "N", true]
  centrifugal_tension_2: [1.0639, "N", false]
  tight_tension_1: [206.02, "N", true]
  tight_tension_2: [342.59, "N", true]
  slack_tension_1: [20.066, "N", false]
  slack_tension_2: [40.047, "N", true]
  power_per_belt_1: [705.89, "W", true]
  power_per_belt_2: [717.79, "W", false]
  belts_required_1: [5.2416, "", null]
  belts_required_2: [5.1547, "", null]
  belt_shaft_load_1: [452.06, "N", false]
  belt_shaft_load_2: [761.66, "N", false]
  cutter_reaction_a: [14731.0, "N", true]
  cutter_reaction_b: [-4727.1, "N", false]
  cutter_max_moment: [1571.2, "N*m", true]
  cutter_equivalent_torque: [1756.7, "N*m", false]
  cutter_shaft_min_diameter: [44.359, "mm", false]
  cutter_key_force: [36540.0, "N", false]
  cutter_key_min_length: [61.412, "mm", false]
  cutter_bearing_life_a: [41.965, "h", false]
  cutter_bearing_life_b: [1270.1, "h", false]
  cutter_duty_life_a: [1120.5, "h", null]
  cutter_duty_life_b: [32853.0, "h", null]
  counter_reaction_a: [-42.42, "N", false]
  counter_reaction_b: [-267.18, "N", false]
  counter_max_moment: [29.39, "N*m", false]
  counter_equivalent_torque: [48.824, "N*m", false]
  counter_shaft_min_diameter: [13.437, "mm", false]
  counter_key_force: [3119.0, "N", false]
  counter_key_min_length: [7.3388, "mm", false]
  counter_bearing_life_a: [63157000.0, "h", false]
  counter_bearing_life_b: [252760.0, "h", false]
  measured_rate: [1.2, "kg/h", null]
  rate_achieved: [3.4286, "percent", null]
checks:
  motor_power: true
  belt_count_1: false
  belt_count_2: false
  min_pulley_1: false
  min_pulley_2: false
  cutter_shaft_diameter: false
  cutter_key_length: false
  cutter_bearing_life_a: false
  cutter_bearing_life_b: true
  counter_shaft_diameter: true
  counter_key_length: true
  counter_bearing_life_a: true
  counter_bearing_life_b: true
  production_rate: false
