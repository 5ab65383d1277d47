authors: Belhamiti and Absar
title: A Numerical Study of Fractional Order Reverse Osmosis Desalination Model using Legendre Wavelet Approximation
tables:
  - name: Tables 1 and 2
    about: Example 1. Errors at the time t. The paper does not state its order, and the reference is for 0.5.
    problem: quadratic-pair.yaml
    script: errors.js
    with: { alpha: 0.5 }
    columns: [steps, degree, t]
    quantities: [u, v]
    quick: { steps: 4, t: [0, 1] }
    rows:
      - [4, 3, 0, 6.3318e-4, 5.55074e-4, 7.851e-4, 1.14086e-3]
      - [4, 3, 0.2, 6.4165e-4, 1.24274e-3, 8.7458e-4, 1.3113e-3]
      - [4, 3, 0.4, 5.4928e-4, 1.86761e-3, 1.7925e-3, 1.76116e-3]
      - [4, 3, 0.6, 4.5914e-4, 3.49887e-3, 1.0542e-3, 3.52328e-3]
      - [4, 3, 0.8, 4.4651e-4, 1.00396e-2, 5.1373e-5, 1.04628e-2]
      - [4, 3, 1, 4.55e-4, 5.26844e-2, 3.7651e-5, 5.36203e-2]
      - [4, 7, 0, 1.5723e-4, 1.07256e-4, 8.8309e-4, 6.89762e-4]
      - [4, 7, 0.2, 1.6826e-4, 3.22897e-4, 1.9219e-4, 2.96634e-4]
      - [4, 7, 0.4, 1.5991e-4, 4.7436e-4, 3.2299e-4, 4.46926e-4]
      - [4, 7, 0.6, 1.4914e-4, 8.79822e-4, 3.4945e-4, 8.85134e-4]
      - [4, 7, 0.8, 1.3749e-4, 2.39296e-3, 3.798e-4, 2.49778e-3]
      - [4, 7, 1, 1.2532e-4, 1.19258e-2, 3.8612e-4, 1.21324e-2]
      - [16, 3, 0, 3.9868e-5, 3.44137e-5, 7.5065e-5, 1.37915e-4]
      - [16, 3, 0.2, 4.0775e-5, 8.21113e-5, 7.5034e-5, 7.56314e-5]
      - [16, 3, 0.4, 3.8131e-5, 1.2022e-4, 2.2016e-4, 1.13159e-4]
      - [16, 3, 0.6, 3.5756e-5, 2.22244e-4, 1.1705e-4, 2.23525e-4]
      - [16, 3, 0.8, 3.6947e-5, 6.00226e-4, 1.8159e-4, 6.26438e-4]
      - [16, 3, 1, 3.9832e-5, 2.92219e-3, 1.7892e-4, 2.97409e-3]
      - [16, 7, 0, 9.9852e-6, 6.65314e-6, 1.0596e-4, 8.54367e-5]
      - [16, 7, 0.2, 1.0361e-5, 2.07922e-5, 2.0449e-5, 1.90685e-5]
      - [16, 7, 0.4, 1.012e-5, 3.03652e-5, 3.9049e-5, 2.85654e-5]
      - [16, 7, 0.6, 9.8017e-6, 5.60612e-5, 4.2348e-5, 5.63806e-5]
      - [16, 7, 0.8, 9.4494e-6, 1.51109e-4, 4.6889e-5, 1.57711e-4]
      - [16, 7, 1, 9.0781e-6, 7.3152e-4, 4.7739e-5, 7.44601e-4]

  - name: Mass balances
    about: Example 2 at the end of the fibre. The balances hold by construction, so the floor is the rounding that 64 cells accumulate.
    problem: shell.yaml
    script: balances.js
    columns: [alpha]
    quantities: [water, solute]
    floor: 1e-12
    rows:
      - [1.5, 2.45e-10, 0, 1.08e-12, 1.11022e-16]
