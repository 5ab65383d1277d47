name: gauss-4
description: Collocation at four Gauss points
form: integral
pieces:
  - { interval: rest, points: gauss, degree: 3 }
