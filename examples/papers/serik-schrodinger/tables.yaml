authors: Serik, Eskar and Huang
title: Numerical Solution of Time-Fractional Schrödinger Equation by Using FDM
tables:
  - name: Table 1
    about: Example 1. The largest modulus of the error over all nodes and levels.
    problem: standing-wave.yaml
    with: { steps: 2000, levels: all }
    columns: [alpha, cells]
    quick: { cells: 4 }
    rows:
      - [0.1, 4, 3.95e-2, 3.94629e-2]
      - [0.1, 8, 2.2777e-3, 2.2843e-3]
      - [0.1, 16, 1.4014e-4, 1.40144e-4]
      - [0.1, 32, 8.7188e-6, 8.71877e-6]
      - [0.1, 64, 5.443e-7, 5.44298e-7]
      - [0.5, 4, 3.93e-2, 3.93434e-2]
      - [0.5, 8, 2.2777e-3, 2.27774e-3]
      - [0.5, 16, 1.3974e-4, 1.39743e-4]
      - [0.5, 32, 8.6938e-6, 8.69381e-6]
      - [0.5, 64, 5.4273e-7, 5.42729e-7]
      - [0.9, 4, 3.96e-2, 3.96249e-2]
      - [0.9, 8, 2.2935e-3, 2.29347e-3]
      - [0.9, 16, 1.4073e-4, 1.40729e-4]
      - [0.9, 32, 8.7792e-6, 8.77944e-6]
      - [0.9, 64, 5.7222e-7, 5.72414e-7]

  - name: Table 2
    about: Example 2. The largest modulus of the error over all nodes and levels.
    problem: plane-wave.yaml
    with: { steps: 2000, levels: all }
    columns: [alpha, cells]
    quick: { cells: 4 }
    rows:
      - [0.1, 4, 2.4e-2, 2.39742e-2]
      - [0.1, 8, 1.4026e-3, 1.40261e-3]
      - [0.1, 16, 8.6104e-5, 8.61037e-5]
      - [0.1, 32, 5.357e-6, 5.35697e-6]
      - [0.1, 64, 3.3509e-7, 3.35095e-7]
      - [0.5, 4, 1.81e-2, 1.80728e-2]
      - [0.5, 8, 1.062e-3, 1.0619e-3]
      - [0.5, 16, 6.6241e-5, 6.62469e-5]
      - [0.5, 32, 4.139e-6, 4.14504e-6]
      - [0.5, 64, 2.5174e-7, 2.5764e-7]
      - [0.9, 4, 1.17e-2, 1.17361e-2]
      - [0.9, 8, 6.9124e-4, 6.91731e-4]
      - [0.9, 16, 4.474e-5, 4.53368e-5]
      - [0.9, 32, 2.7902e-6, 2.64947e-6]
      - [0.9, 64, 1.7359e-7, 2.70599e-7]
