name: l2-coupled
description: Quadratics throughout, with the first two levels solved together
pieces:
  - { interval: 1, nodes: [0, 1, 2] }
  - { interval: rest, degree: 2 }
