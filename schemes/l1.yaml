name: l1
description: Linear pieces
pieces:
  - { interval: rest, degree: 1 }
