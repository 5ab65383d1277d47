name: product-trapezoid
description: Product integration with linear pieces
form: integral
pieces:
  - { interval: rest, degree: 1 }
