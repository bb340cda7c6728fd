"""Short names of the methods' sources. `data/references.yaml` has the full citation of each."""

DEUTSCHMAN = "Deutschman"
DOBROVOLSKY = "Dobrovolsky"
KHURMI = "Khurmi and Gupta"
OPTIBELT = "Optibelt"
SHIGLEY = "Shigley"
SULARSO = "Sularso"
# First principles, which need no citation.
GEOMETRY = "Geometry"
MECHANICS = "Mechanics"
DEFINITION = "Definition"
UNCITED = (GEOMETRY, MECHANICS, DEFINITION)
