name: l2-1sigma
description: Forward quadratics and a linear last interval, evaluated inside it
pieces:
  - { interval: last, degree: 1 }
  - { interval: rest, nodes: [k-1, k, k+1] }
evaluate: 1 - alpha/2
