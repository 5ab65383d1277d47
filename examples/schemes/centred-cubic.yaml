name: centred-cubic
description: Cubics centred on their interval, with the first three levels solved together
pieces:
  - { interval: 1, nodes: [0, 1, 2, 3] }
  - { interval: 2, nodes: [0, 1, 2, 3] }
  - { interval: last, degree: 3 }
  - { interval: rest, nodes: [k-2, k-1, k, k+1] }
space: compact4
expect: { everyLevel: 4 - alpha, space: 4 }
