name: ab-l1-2
description: Backward quadratics after a linear first interval, under the kernel of Atangana and Baleanu
kernel: atangana-baleanu
pieces:
  - { interval: 1, degree: 1 }
  - { interval: rest, degree: 2 }
