name: trapezoid
description: The power of the trapezoid rule, with starting weights
convolution: 2*(1 - z)/(1 + z)
corrections: weights
