name: radau-5
description: Collocation at five Radau points
form: integral
pieces:
  - { interval: rest, points: radau, degree: 4 }
