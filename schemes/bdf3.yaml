name: bdf3
description: The power of the third-order backward formula, with its first steps corrected
convolution: (1 - z) + (1 - z)^2/2 + (1 - z)^3/3
corrections: first-steps
