name: l1-2
description: Backward quadratics after a linear first interval
pieces:
  - { interval: 1, degree: 1 }
  - { interval: rest, degree: 2 }
