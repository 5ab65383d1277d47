authors: Zureigat, Al-Smadi, Al-Khateeb, Al-Omari and Alhazmi
title: >-
  Fourth-Order Numerical Solutions for a Fuzzy Time-Fractional Convection-Diffusion Equation under Caputo Generalized
  Hukuhara Derivative
tables:
  - name: Tables 1 and 2, explicit
    about: The explicit scheme as printed. The error at x = 5.4 and t = 0.005, on [0, 6] with exact boundary values.
    problem: fuzzy.yaml
    script: errors.js
    with: { speed: 1.5, weight: 0 }
    columns: [r, beta]
    quantities: [error]
    tolerance: 1e-5
    quick: { r: 0.2, beta: 0 }
    rows:
      - [0, 0, 1.20685e-5, 3.66747e-5]
      - [0.2, 0, 9.65483e-6, 2.93398e-5]
      - [0.4, 0, 7.24112e-6, 2.20048e-5]
      - [0.6, 0, 4.82742e-6, 1.46699e-5]
      - [0.8, 0, 2.41371e-6, 7.33494e-6]
      - [0, 0.4, 2.41371e-6, 7.33494e-6]
      - [0.2, 0.4, 1.93097e-6, 5.86795e-6]
      - [0.4, 0.4, 1.44822e-6, 4.40097e-6]
      - [0.6, 0.4, 9.65483e-7, 2.93398e-6]
      - [0.8, 0.4, 4.82742e-7, 1.46699e-6]

  - name: Tables 1 and 2, implicit
    about: The implicit scheme as printed. The error at x = 5.4 and t = 0.005, on [0, 6] with exact boundary values.
    problem: fuzzy.yaml
    script: errors.js
    with: { speed: 1.5 }
    columns: [r, beta]
    quantities: [error]
    tolerance: 1e-5
    quick: { r: 0.2, beta: 0 }
    rows:
      - [0, 0, 6.36552e-6, 3.92629e-5]
      - [0.2, 0, 5.09242e-6, 3.14103e-5]
      - [0.4, 0, 3.81931e-6, 2.35577e-5]
      - [0.6, 0, 2.54621e-6, 1.57052e-5]
      - [0.8, 0, 1.2731e-6, 7.85258e-6]
      - [0, 0.4, 1.2731e-6, 7.85258e-6]
      - [0.2, 0.4, 1.01848e-6, 6.28206e-6]
      - [0.4, 0.4, 7.63863e-7, 4.71155e-6]
      - [0.6, 0.4, 5.09242e-7, 3.14103e-6]
      - [0.8, 0.4, 2.54621e-7, 1.57052e-6]

  - name: Tables 3 and 4
    about: >-
      Central differences, for the second-order scheme that the paper does not state. The error at x = 5.4 and t =
      0.005, on [0, 6] with exact boundary values.
    problem: fuzzy.yaml
    script: errors.js
    with: { h: 0 }
    columns: [r, beta]
    quantities: [error]
    tolerance: 1e-5
    quick: { r: 0.2, beta: 0 }
    rows:
      - [0, 0, 2.82415e-5, 1.39211e-6]
      - [0.2, 0, 2.25932e-5, 1.11369e-6]
      - [0.4, 0, 1.69449e-5, 8.35267e-7]
      - [0.6, 0, 1.12966e-5, 5.56844e-7]
      - [0.8, 0, 5.64831e-6, 2.78422e-7]
      - [0, 0.4, 5.64831e-5, 2.78422e-7]
      - [0.2, 0.4, 4.51865e-5, 2.22738e-7]
      - [0.4, 0.4, 3.38899e-5, 1.67053e-7]
      - [0.6, 0.4, 2.25932e-6, 1.11369e-7]
      - [0.8, 0.4, 1.12966e-6, 5.56844e-8]

  - name: Implied exact value
    about: The printed value plus the printed error of each column, against the exact solution.
    problem: fuzzy.yaml
    script: errors.js
    columns: [r, beta, column]
    quantities: [exact]
    tolerance: 1e-6
    rows:
      - [0, 1, ftcs, 5.338251e-4, 5.33825118e-4]
      - [0, 1, implicit, 5.3382512e-4, 5.33825118e-4]
      - [0, 1, second-order, 5.338251e-4, 5.33825118e-4]
