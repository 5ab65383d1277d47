name: cf-pairs
description: Quadratics on pairs of intervals, under the exponential kernel
kernel: caputo-fabrizio
pieces:
  - { interval: 1, nodes: [0, 1, 2] }
  - { interval: rest, span: 2, degree: 2 }
