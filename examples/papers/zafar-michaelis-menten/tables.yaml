authors: Zafar, Rehan, Mushtaq and Rafiq
title: Numerical Modeling for Nonlinear Biochemical Reaction Networks
tables:
  - name: Table 4.1, nonstandard
    about: 1 if steps of length h lead to the equilibrium, and 0 if not.
    problem: nonstandard.yaml
    script: settles.js
    columns: [h]
    quantities: [settles]
    quick: { h: [0.1, 100] }
    rows:
      - [0.01, 1, 1]
      - [0.1, 1, 1]
      - [0.16, 1, 1]
      - [0.2, 1, 1]
      - [2, 1, 1]
      - [10, 1, 1]
      - [100, 1, 1]

  - name: Table 4.1, Runge-Kutta
    about: 1 if steps of length h lead to the equilibrium, and 0 if not.
    columns: [h]
    quantities: [settles]
    exceptions:
      - { reason: The classical Runge-Kutta method is for order 1 alone and is not part of fracgen. }
    rows:
      - [0.01, 1, 1]
      - [0.1, 1, 1]
      - [0.16, 0, 1]
      - [0.2, 0, 1]
      - [2, 0, 0]
      - [10, 0, 0]
      - [100, 0, 0]
