name: l1-2-3
description: Backward cubics after a linear and a quadratic interval
pieces:
  - { interval: 1, degree: 1 }
  - { interval: 2, degree: 2 }
  - { interval: rest, degree: 3 }
