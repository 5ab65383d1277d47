name: cf-l1
description: Linear pieces under the exponential kernel
kernel: caputo-fabrizio
pieces:
  - { interval: rest, degree: 1 }
