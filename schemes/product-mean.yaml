name: product-mean
description: Product integration with the mean of the two end values
form: integral
pieces:
  - { interval: rest, degree: 0, value: mean }
