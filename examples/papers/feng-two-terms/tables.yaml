authors: Feng
title: Compact Difference Schemes for a Class of Space-time Fractional Differential Equations
tables:
  - name: Table 1
    about: The L2 norm of the final error, and of the error relative to the solution in per cent. No printed entry comes out.
    problem: dispersive.yaml
    script: errors.js
    with: { gamma: 0.5, T: 0.05 }
    columns: [alpha, cells]
    quantities: [l2, relative]
    tolerance: 1e-4
    quick: {}
    rows:
      - [2.3, 6, 0.00052081, 4.9933e-5, 1.1454, 0.23493]
      - [2.3, 8, 0.00039798, 2.5002e-5, 0.9359, 0.1734]
      - [2.3, 10, 0.00027637, 1.5057e-5, 0.8926, 0.13756]
      - [2.3, 12, 0.00017577, 1.009e-5, 0.5491, 0.11416]
      - [2.3, 14, 0.00011364, 7.2309e-6, 0.4228, 0.097639]
      - [2.5, 6, 0.00079389, 0.0001194, 1.818, 0.58535]
      - [2.5, 8, 0.00050502, 5.986e-5, 1.2962, 0.45564]
      - [2.5, 10, 0.00027637, 3.538e-5, 0.8926, 0.37564]
      - [2.5, 12, 0.00017236, 2.3174e-5, 0.6562, 0.32099]
      - [2.5, 14, 0.00017069, 1.6257e-5, 0.5615, 0.28104]
  - name: Table 2
    about: The L2 norm of the final error, and of the error relative to the solution in per cent. No printed entry comes out.
    problem: dispersive.yaml
    script: errors.js
    with: { gamma: 0.8, cells: 6 }
    columns: [alpha, T]
    quantities: [l2, relative]
    tolerance: 1e-4
    quick: {}
    rows:
      - [3.3, 0.0005, 7.7863e-5, 1.4992e-5, 0.1549, 0.043866]
      - [3.3, 0.001, 0.00015316, 2.9264e-5, 0.3037, 0.085573]
      - [3.3, 0.0015, 0.00022797, 4.3224e-5, 0.4505, 0.12631]
      - [3.3, 0.002, 0.00030282, 5.6977e-5, 0.5964, 0.16638]
      - [3.3, 0.0025, 0.00037798, 7.0573e-5, 0.742, 0.20592]
      - [3.5, 0.0005, 8.4678e-5, 1.9161e-5, 0.2775, 0.053251]
      - [3.5, 0.001, 0.00016571, 3.7402e-5, 0.5403, 0.10388]
      - [3.5, 0.0015, 0.00024576, 5.5246e-5, 0.7952, 0.15332]
      - [3.5, 0.002, 0.00032567, 7.2826e-5, 1.0431, 0.20194]
      - [3.5, 0.0025, 0.00040595, 9.0208e-5, 1.2843, 0.24992]
