name: ab-l1
description: Linear pieces under the Mittag-Leffler kernel of Atangana and Baleanu
kernel: atangana-baleanu
pieces:
  - { interval: rest, degree: 1 }
