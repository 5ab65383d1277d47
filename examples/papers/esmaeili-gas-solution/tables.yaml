authors: Esmaeili
title: >-
  Numerical Solution of Gas Solution in a Fluid: Fractional Derivative Model
tables:
  - name: Table 1
    about: The Gauss rule of 10 points for the weight (1 - x^2)^(-1/2) on [0, 1].
    script: rule.js
    columns: [k]
    quantities: [node, weight]
    tolerance: 1e-12
    quick: {}
    rows:
      - [1, 1.3428248384359e-2, 1.34282483843587e-2, 3.4319541263749e-2, 3.43195412637486e-2]
      - [2, 0.165229282898357, 6.94871238506119e-2, 7.7205134746572e-2, 7.7205134746572e-2]
      - [3, 0.165088161001579, 0.165229282898357, 0.114617582317493, 0.114617582317493]
      - [4, 0.292182309608721, 0.292182309608721, 0.145264568917587, 0.145264568917587]
      - [5, 0.438817309663802, 0.438817309663802, 0.169221867374936, 0.169221867374936]
      - [6, 0.591551320859218, 0.591551320859218, 0.187274168806872, 0.187274168806872]
      - [7, 0.736030889552124, 0.736030889552124, 0.200396120129594, 0.200396120129594]
      - [8, 0.858545000002092, 0.858545000002092, 0.209464924712622, 0.209464924712622]
      - [9, 0.947393707327565, 0.947393707327565, 0.215148632394853, 0.215148632394853]
      - [10, 0.994059476652251, 0.994059476652251, 0.21788378613062, 0.21788378613062]

  - name: Table 2, values
    about: Example 2. The pressure at t = 1.
    problem: linear-compression.yaml
    script: pressure.js
    with: { solver: muntz, lambda: 5 }
    columns: [degree]
    quantities: [value]
    tolerance: 1e-12
    quick: { degree: 5 }
    rows:
      - [5, 1.2457842, 1.24578424036354]
      - [10, 1.2456764, 1.24567642688745]
      - [15, 1.2456758, 1.24567583560487]
      - [20, 1.2456758, 1.24567583342499]
      - [25, 1.2456758, 1.24567583341912]
      - [30, 1.2456758, 1.2456758334191]

  - name: Table 2, errors
    about: >-
      Example 2. The error at t = 1. The reference was made in 70 digits, and the floor is 8 roundings of the
      pressure.
    problem: linear-compression.yaml
    script: pressure.js
    with: { solver: muntz, lambda: 5 }
    columns: [degree]
    quantities: [error]
    floor: 2e-15
    quick: { degree: 10 }
    rows:
      - [5, 1.08e-4, 1.08407e-4]
      - [10, 5.93e-7, 5.93468e-7]
      - [15, 2.19e-9, 2.18577e-9]
      - [20, 5.89e-12, 5.88976e-12]
      - [25, 1.24e-14, 1.24979e-14]
      - [30, 2.22e-16, 2.19679e-17]
