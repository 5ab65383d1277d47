name: bdf2
description: The power of the second-order backward formula, with its first step corrected
convolution: (1 - z) + (1 - z)^2/2
corrections: first-steps
