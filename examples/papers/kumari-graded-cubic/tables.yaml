authors: Kumari, Singh, Mehandiratta and Mehra
title: >-
  High order approximation to Caputo derivative on graded mesh and time-fractional diffusion equation for non-smooth
  solutions
tables:
  - name: Table 1
    about: The number of positive weights at one level.
    script: positive-weights.js
    with: { alpha: 0.5, steps: 50 }
    columns: [grading, level]
    quantities: [count]
    quick: {}
    rows:
      - [4, 10, 4, 4]
      - [4, 20, 4, 4]
      - [4, 30, 3, 4]
      - [4, 40, 4, 4]
      - [4, 50, 6, 4]
      - [6, 10, 5, 5]
      - [6, 20, 5, 5]
      - [6, 30, 6, 5]
      - [6, 40, 7, 5]
      - [6, 50, 9, 5]
      - [10, 10, 4, 4]
      - [10, 20, 6, 4]
      - [10, 30, 9, 4]
      - [10, 40, 12, 4]
      - [10, 50, 16, 4]

  - name: Table 2
    about: >-
      Example 1, refined in time. The largest error at t = 1. The floor is the rounding of the second difference on
      10,000 cells.
    problem: smooth.yaml
    with: { cells: 10000 }
    columns: [alpha, steps]
    floor: 2e-10
    quick: { steps: 10 }
    rows:
      - [0.3, 10, 4.3693e-4, 4.36927e-4]
      - [0.3, 20, 3.8295e-5, 3.82942e-5]
      - [0.3, 40, 3.1936e-6, 3.19359e-6]
      - [0.3, 80, 2.619e-7, 2.61785e-7]
      - [0.3, 160, 2.0187e-8, 2.37261e-8]
      - [0.6, 10, 1.9e-3, 1.92076e-3]
      - [0.6, 20, 2.0232e-4, 2.02321e-4]
      - [0.6, 40, 2.0257e-5, 2.02564e-5]
      - [0.6, 80, 1.979e-6, 1.97878e-6]
      - [0.6, 160, 1.9197e-7, 1.92508e-7]
      - [0.8, 10, 4.3e-3, 4.3178e-3]
      - [0.8, 20, 5.2108e-4, 5.21084e-4]
      - [0.8, 40, 5.9698e-5, 5.96985e-5]
      - [0.8, 80, 6.6679e-6, 6.66852e-6]
      - [0.8, 160, 7.3596e-7, 7.36771e-7]

  - name: Table 3
    about: >-
      Example 1 with stronger diffusion. The largest error at t = 1. The floor is the rounding of the second
      difference on 10,000 cells.
    problem: smooth.yaml
    with: { cells: 10000, rho: 30 }
    columns: [alpha, steps]
    floor: 2e-10
    quick: { alpha: 0.6, steps: 10 }
    rows:
      - [0.3, 10, 3.0835e-5, 3.0834e-5]
      - [0.3, 20, 2.6811e-6, 2.68198e-6]
      - [0.3, 40, 2.3099e-7, 2.29352e-7]
      - [0.3, 80, 1.9091e-8, 2.57012e-8]
      - [0.3, 160, 1.4818e-9, 9.22076e-9]
      - [0.6, 10, 1.499e-4, 1.499e-4]
      - [0.6, 20, 1.5458e-5, 1.54584e-5]
      - [0.6, 40, 1.5369e-6, 1.53669e-6]
      - [0.6, 80, 1.5544e-7, 1.55873e-7]
      - [0.6, 160, 1.5646e-8, 2.17825e-8]
      - [0.8, 10, 3.6707e-4, 3.67068e-4]
      - [0.8, 20, 4.3006e-5, 4.30058e-5]
      - [0.8, 40, 4.8561e-6, 4.8574e-6]
      - [0.8, 80, 5.4559e-7, 5.44681e-7]
      - [0.8, 160, 6.6199e-8, 6.63281e-8]

  - name: Table 4
    about: Example 1, refined in space. The largest error at t = 1.
    problem: smooth.yaml
    with: { steps: 1000 }
    columns: [alpha, cells]
    quick: { alpha: 0.8, cells: 10 }
    rows:
      - [0.3, 10, 3.1e-3, 3.0775e-3]
      - [0.3, 20, 7.6951e-4, 7.69511e-4]
      - [0.3, 40, 1.9239e-4, 1.92386e-4]
      - [0.3, 80, 4.8097e-5, 4.80971e-5]
      - [0.3, 160, 1.2024e-5, 1.20243e-5]
      - [0.6, 10, 2.1e-3, 2.14589e-3]
      - [0.6, 20, 5.3696e-4, 5.36964e-4]
      - [0.6, 40, 1.3427e-4, 1.34272e-4]
      - [0.6, 80, 3.357e-5, 3.35702e-5]
      - [0.6, 160, 8.393e-6, 8.39295e-6]
      - [0.8, 10, 1.6e-3, 1.62366e-3]
      - [0.8, 20, 4.0646e-4, 4.06458e-4]
      - [0.8, 40, 1.0165e-4, 1.0165e-4]
      - [0.8, 80, 2.5416e-5, 2.54162e-5]
      - [0.8, 160, 6.3558e-6, 6.35576e-6]

  - name: Table 5
    about: >-
      Example 2 on a uniform mesh. The largest error at t = 1. The floor is the rounding of the second difference on
      10,000 cells.
    problem: mildly-singular.yaml
    with: { cells: 10000 }
    columns: [alpha, steps]
    floor: 2e-10
    quick: { alpha: 0.8, steps: 10 }
    rows:
      - [0.3, 10, 2.661e-6, 2.65995e-6]
      - [0.3, 20, 3.0269e-7, 3.0261e-7]
      - [0.3, 40, 3.9856e-8, 4.04966e-8]
      - [0.3, 80, 1.202e-8, 1.10064e-8]
      - [0.3, 160, 9.3683e-9, 7.6664e-9]
      - [0.6, 10, 2.5619e-6, 5.43177e-7]
      - [0.6, 20, 3.0002e-7, 1.13354e-7]
      - [0.6, 40, 4.0843e-8, 2.6028e-8]
      - [0.6, 80, 1.0281e-8, 9.97605e-9]
      - [0.6, 160, 6.6545e-9, 7.35828e-9]
      - [0.8, 10, 5.4254e-7, 3.66264e-6]
      - [0.8, 20, 1.1337e-7, 3.33989e-7]
      - [0.8, 40, 2.6454e-8, 2.43482e-8]
      - [0.8, 80, 8.8073e-9, 4.21708e-9]
      - [0.8, 160, 5.0582e-9, 6.46449e-9]

  - name: Table 6
    about: >-
      Example 2 on the recommended mesh. The largest error at t = 1. The floor is the rounding of the second
      difference on 10,000 cells.
    problem: mildly-singular.yaml
    with: { cells: 10000, grading: (4 - alpha)/alpha }
    columns: [alpha, steps]
    floor: 2e-10
    quick: { steps: 10 }
    rows:
      - [0.4, 10, 9.7738e-4, 9.77378e-4]
      - [0.4, 20, 1.4429e-4, 1.44291e-4]
      - [0.4, 40, 1.5987e-5, 1.5988e-5]
      - [0.4, 80, 1.5462e-6, 1.5456e-6]
      - [0.4, 160, 1.2864e-7, 1.33933e-7]
      - [0.6, 10, 7.2723e-4, 7.27231e-4]
      - [0.6, 20, 9.7544e-5, 9.7544e-5]
      - [0.6, 40, 1.0963e-5, 1.0964e-5]
      - [0.6, 80, 1.1312e-6, 1.13092e-6]
      - [0.6, 160, 1.058e-7, 1.06424e-7]
      - [0.8, 10, 4.3321e-4, 4.33213e-4]
      - [0.8, 20, 5.882e-5, 5.88213e-5]
      - [0.8, 40, 7.1073e-6, 7.10698e-6]
      - [0.8, 80, 8.0959e-7, 8.09443e-7]
      - [0.8, 160, 8.4873e-8, 8.46538e-8]

  - name: Table 7
    about: Example 2, refined in space. The largest error at t = 1.
    problem: mildly-singular.yaml
    with: { steps: 1000 }
    columns: [alpha, cells]
    quick: { alpha: 0.8, cells: 10 }
    rows:
      - [0.3, 10, 7.2e-3, 7.26538e-3]
      - [0.3, 20, 1.8e-3, 1.81098e-3]
      - [0.3, 40, 4.4627e-4, 4.52409e-4]
      - [0.3, 80, 1.1158e-4, 1.13081e-4]
      - [0.3, 160, 2.7924e-5, 2.8269e-5]
      - [0.6, 10, 6.9e-3, 6.92249e-3]
      - [0.6, 20, 1.7e-3, 1.72598e-3]
      - [0.6, 40, 4.312e-4, 4.31204e-4]
      - [0.6, 80, 1.0778e-4, 1.07783e-4]
      - [0.6, 160, 2.6944e-5, 2.69446e-5]
      - [0.8, 10, 6.6e-3, 6.60737e-3]
      - [0.8, 20, 1.6e-3, 1.64784e-3]
      - [0.8, 40, 4.1171e-4, 4.1171e-4]
      - [0.8, 80, 1.0291e-4, 1.02912e-4]
      - [0.8, 160, 2.5727e-5, 2.5727e-5]
