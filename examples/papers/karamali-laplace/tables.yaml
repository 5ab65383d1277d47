authors: Karamali and Mohammadi-Firouzjaei
title: The Matrix Transformation Technique for the Time-Space Fractional Linear Schrödinger Equation
tables:
  - name: Table 1
    about: Example 5.1 on the paper's contour, with the tau = 0.25 that it leaves out. The largest errors at t = 1.
    script: series.js
    with: { alpha: 1, gamma: 2, beta: 3 }
    columns: [space, cells]
    quantities: [re max, im max]
    rows:
      - [central2, 10, 1.7097e-3, 1.70972e-3, 1.147e-2, 1.14699e-2]
      - [central2, 20, 4.118e-4, 4.118e-4, 3.1111e-3, 3.11115e-3]
      - [central2, 40, 1.2242e-4, 1.22419e-4, 7.8223e-4, 7.82233e-4]
      - [central2, 80, 3.262e-5, 3.26199e-5, 1.9744e-4, 1.97436e-4]
      - [central2, 160, 8.229e-6, 8.22904e-6, 4.9377e-5, 4.93773e-5]
      - [central2, 320, 2.0646e-6, 2.06457e-6, 1.2345e-5, 1.23454e-5]
      - [compact4, 10, 7.7038e-5, 7.70412e-5, 6.6452e-4, 6.64512e-4]
      - [compact4, 20, 2.6661e-5, 2.66605e-5, 5.625e-5, 5.62495e-5]
      - [compact4, 40, 2.4723e-6, 2.47229e-6, 4.0652e-6, 4.06517e-6]
      - [compact4, 80, 1.6962e-7, 1.6962e-7, 2.7034e-7, 2.70336e-7]
      - [compact4, 160, 1.1141e-8, 1.11404e-8, 1.7319e-8, 1.73191e-8]
      - [compact4, 320, 7.1484e-10, 7.14295e-10, 1.0977e-9, 1.09648e-9]

  - name: Table 2
    about: Example 5.2 on the paper's contour, with the tau = 0.25 that it leaves out. The largest errors at t = 1.
    script: series.js
    with: { alpha: 0.5, gamma: 2, beta: 3.75 }
    columns: [space, cells]
    quantities: [re max, im max]
    rows:
      - [central2, 10, 6.0407e-3, 6.04072e-3, 2.1022e-2, 2.1022e-2]
      - [central2, 20, 1.5833e-3, 1.58334e-3, 5.6639e-3, 5.66391e-3]
      - [central2, 40, 3.9739e-4, 3.97386e-4, 1.4456e-3, 1.44556e-3]
      - [central2, 80, 9.9348e-5, 9.93481e-5, 3.6328e-4, 3.63279e-4]
      - [central2, 160, 2.4839e-5, 2.48395e-5, 9.0894e-5, 9.08939e-5]
      - [central2, 320, 6.2132e-6, 6.21316e-6, 2.2735e-5, 2.27345e-5]
      - [compact4, 10, 2.7723e-4, 2.77234e-4, 1.0417e-3, 1.04168e-3]
      - [compact4, 20, 4.1847e-5, 4.18466e-5, 7.5826e-5, 7.58264e-5]
      - [compact4, 40, 3.1408e-6, 3.14077e-6, 5.1359e-6, 5.13589e-6]
      - [compact4, 80, 2.176e-7, 2.17604e-7, 3.3588e-7, 3.35878e-7]
      - [compact4, 160, 1.4329e-8, 1.43288e-8, 2.1412e-8, 2.14121e-8]
      - [compact4, 320, 9.1208e-10, 9.14415e-10, 1.3511e-9, 1.35102e-9]

  - name: Table 3
    about: Example 5.3 on the paper's contour, with the tau = 0.25 that it leaves out. The largest errors at t = 1.
    script: series.js
    with: { alpha: 0.5, gamma: 1.75, beta: 3.75 }
    columns: [space, cells]
    quantities: [re max, im max]
    quick: { space: compact4, cells: 10 }
    rows:
      - [central2, 10, 5.8954e-3, 5.89538e-3, 2.0181e-2, 2.01812e-2]
      - [central2, 20, 1.5231e-3, 1.5231e-3, 5.5076e-3, 5.50763e-3]
      - [central2, 40, 3.8288e-4, 3.82883e-4, 1.3898e-3, 1.38975e-3]
      - [central2, 80, 9.5801e-5, 9.58005e-5, 3.5019e-4, 3.50188e-4]
      - [central2, 160, 2.399e-5, 2.39902e-5, 8.7591e-5, 8.75909e-5]
      - [central2, 320, 5.9976e-6, 5.99762e-6, 2.19e-5, 2.19004e-5]
      - [compact4, 10, 2.4002e-4, 2.40024e-4, 1.0139e-3, 1.01385e-3]
      - [compact4, 20, 3.6066e-5, 3.60659e-5, 7.1625e-5, 7.16247e-5]
      - [compact4, 40, 2.792e-6, 2.79203e-6, 4.8715e-6, 4.87154e-6]
      - [compact4, 80, 1.8606e-7, 1.86064e-7, 3.1204e-7, 3.1204e-7]
      - [compact4, 160, 1.2117e-8, 1.21152e-8, 1.9742e-8, 1.97417e-8]
      - [compact4, 320, 7.6598e-10, 7.67311e-10, 1.2403e-9, 1.2402e-9]
