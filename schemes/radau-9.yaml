name: radau-9
description: Collocation at nine Radau points
form: integral
pieces:
  - { interval: rest, points: radau, degree: 8 }
