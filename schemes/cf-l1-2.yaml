name: cf-l1-2
description: Backward quadratics after a linear first interval, under the exponential kernel
kernel: caputo-fabrizio
pieces:
  - { interval: 1, degree: 1 }
  - { interval: rest, degree: 2 }
