# The concept study of Harfi and others (2022), section 2, restated.
requirements:
  - Cutting the sheets becomes easier.
  - It cuts sheets of 1500 × 600 × 5 mm.
  - One person can work it.
  - Its materials are easy to buy.
  - It is simple to assemble and to take apart.
  - It is cheap to build.
  - It is simple to fabricate.
  - It needs no special machining.
  - It is safe and easy to operate.
  - It is easy to maintain and repair.
  - It takes little floor space.
  - It measures 1800 × 800 × 1250 mm overall.
sub_functions:
  Frame:
    job: Carries the machine
    needs: Strong and weldable
    solutions: [St 37 plate, St 42 plate, U channel, Steel profile]
  Drive:
    job: Moves the blade
    needs: Enough force
    solutions: [Hydraulic, Pneumatic, Electric motor]
  Transmission:
    job: Takes the drive's power to the blade
    needs: Carries that power
    solutions: [Single-acting cylinder, Double-acting cylinder, Pulleys, Chain]
  Blade:
    job: Cuts the sheet
    needs: Strong and rustproof
    solutions: [D1 tool steel, D1 tool steel (printed twice), 440C stainless, ATS-340 stainless]
  Conveyor:
    job: Brings the sheet to the blade
    needs: Rustproof and steady
    solutions: [Galvanised, Rubber]
variants:  # each one's solution for each sub-function, counted from 1
  1: [1, 2, 1, 1, 2]
  2: [3, 3, 3, 3, 1]
  3: [2, 3, 4, 2, 2]
  4: [4, 1, 2, 4, 1]
chosen: 2
