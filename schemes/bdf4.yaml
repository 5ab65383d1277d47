name: bdf4
description: The power of the fourth-order backward formula, with its first steps corrected
convolution: (1 - z) + (1 - z)^2/2 + (1 - z)^3/3 + (1 - z)^4/4
corrections: first-steps
