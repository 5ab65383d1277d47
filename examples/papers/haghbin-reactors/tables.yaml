authors: Haghbin and Jafari
title: >-
  Solving Time-fractional Chemical Engineering Equations by Modified Variational Iteration Method as Fixed Point
  Iteration Method
tables:
  - name: Example 1
    about: The third iterate with the Mittag-Leffler kernel. The printed column is the paper's closed form, evaluated.
    problem: tanks.yaml
    script: values.js
    columns: [alpha, t, unknown]
    quantities: [value]
    tolerance: 1e-6
    quick: { alpha: 1, unknown: y }
    rows:
      - [0.5, 1, u, 6.10862119, 1.76933777]
      - [0.5, 1, v, 0.140467031, 0.140467031]
      - [0.5, 1, w, 0.262732425, 0.262732424]
      - [0.5, 1, y, 1.82016383e-2, 1.82016381e-2]
      - [1, 1, u, 6.65818244, 1.72787853]
      - [1, 1, v, 8.48139404e-2, 8.48139404e-2]
      - [1, 1, w, 0.164161392, 0.164161392]
      - [1, 1, y, 5.46648925e-3, 5.46648925e-3]

  - name: Example 2
    about: The coefficients of t^(k alpha) in the third iterate. The printed column is the paper's series, evaluated.
    problem: stiff.yaml
    script: values.js
    columns: [alpha, unknown, k]
    quantities: [coefficient]
    tolerance: 1e-7
    quick: { alpha: 0.8, k: 3, unknown: v }
    rows:
      - [0.8, u, 1, -4.2946851e-2, -4.2946851e-2]
      - [0.8, u, 2, 1.11917495e-3, 1.11917495e-3]
      - [0.8, u, 3, -2.1467819e-5, -2.1467819e-5]
      - [0.8, v, 1, -429.46851, 429.46851]
      - [0.8, v, 2, 11.1917495, -11.1917495]
      - [0.8, v, 3, -185605934, -2653468010]
      - [0.8, w, 3, 1856059.34, 2653468.01]
      - [1, u, 1, -4e-2, -4e-2]
      - [1, u, 2, 8e-4, 8e-4]
      - [1, u, 3, -1.06667e-4, -1.06666667e-5]
      - [1, v, 1, 400, 400]
      - [1, v, 2, -8, -8]
      - [1, v, 3, -1600000000, -1600000000]
      - [1, w, 3, 1600000, 1600000]

  - name: Example 3
    about: The coefficients of t^(k alpha) in the third iterate. The printed column is the paper's series, evaluated.
    problem: chain.yaml
    script: values.js
    columns: [alpha, unknown, k]
    quantities: [coefficient]
    tolerance: 1e-7
    quick: { alpha: 0.8, k: 3, unknown: v }
    rows:
      - [0.8, u, 1, -1.07367127, -1.07367127]
      - [0.8, u, 2, 0.699484346, 0.699484346]
      - [0.8, u, 3, -0.335434672, -0.335434672]
      - [0.8, v, 1, 1.07367127, 1.07367127]
      - [0.8, v, 2, -0.699484346, -0.699484346]
      - [0.8, v, 3, 0.217371163, -0.217371163]
      - [0.8, w, 3, 0.552805835, 0.552805835]
      - [1, u, 1, -1, -1]
      - [1, u, 2, 0.5, 0.5]
      - [1, u, 3, -0.166666667, -0.166666667]
      - [1, v, 1, 1, 1]
      - [1, v, 2, -0.5, -0.5]
      - [1, v, 3, 0.166666667, -0.166666667]
      - [1, w, 3, 0.333333333, 0.333333333]
