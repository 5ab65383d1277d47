authors: Naga Raju and Madduri
title: Higher order graded mesh scheme for time fractional differential equations
tables:
  - name: Table 1
    about: >-
      Example 6.1, with a delay. The largest error over all levels. The counts of sub-steps are inferred from the
      errors, and their levels are not measured.
    problem: delay.yaml
    with: { levels: all }
    columns: [steps, grading, subSteps]
    quick: { steps: [64, 128] }
    rows:
      - [64, 1, 11, 8.9e-3, 8.8983e-3]
      - [128, 1, 17, 7.31e-3, 7.30958e-3]
      - [256, 1, 26, 5.63e-3, 5.62874e-3]
      - [512, 1, 41, 4.21e-3, 4.20616e-3]
      - [1024, 1, 65, 3.08e-3, 3.07693e-3]
      - [64, 5, 1, 3.61e-3, 3.61359e-3]
      - [128, 5, 1, 6.39e-4, 6.38799e-4]
      - [256, 5, 1, 1.13e-4, 1.12925e-4]
      - [512, 5, 1, 1.99e-5, 1.99625e-5]
      - [1024, 5, 1, 3.53e-6, 3.5289e-6]

  - name: Table 2
    about: >-
      Example 6.2 on a uniform mesh. The largest error over all nodes and levels. The counts of sub-steps are inferred
      from the errors, and their levels are not measured.
    problem: diffusion.yaml
    with: { levels: all }
    columns: [alpha, steps, cells, subSteps]
    quick: { steps: 32 }
    rows:
      - [0.4, 32, 32, 10, 1.04e-2, 1.04361e-2]
      - [0.4, 64, 64, 14, 8.69e-3, 8.69452e-3]
      - [0.4, 128, 128, 22, 7.21e-3, 7.20739e-3]
      - [0.4, 256, 256, 33, 5.79e-3, 5.7952e-3]
      - [0.4, 512, 512, 50, 4.59e-3, 4.58686e-3]
      - [0.6, 32, 32, 13, 5.45e-3, 5.447e-3]
      - [0.6, 64, 64, 21, 4.14e-3, 4.13675e-3]
      - [0.6, 128, 128, 33, 3e-3, 2.99742e-3]
      - [0.6, 256, 256, 54, 2.11e-3, 2.11188e-3]
      - [0.6, 512, 512, 87, 1.45e-3, 1.45242e-3]
      - [0.8, 32, 32, 19, 2.42e-3, 2.42358e-3]
      - [0.8, 64, 64, 33, 1.58e-3, 1.58523e-3]
      - [0.8, 128, 128, 58, 9.99e-4, 9.99406e-4]
      - [0.8, 256, 256, 103, 6.08e-4, 6.08198e-4]
      - [0.8, 512, 512, 182, 3.61e-4, 3.61387e-4]

  - name: Table 3, HL1
    about: Example 6.2 on the recommended mesh, where HL1 is l1-2. The largest error over all nodes and levels.
    problem: diffusion.yaml
    with: { grading: (3 - alpha)/alpha, levels: all }
    columns: [alpha, steps, cells]
    quick: { steps: 64 }
    rows:
      - [0.4, 64, 64, 1.35e-3, 1.35654e-3]
      - [0.4, 128, 128, 2.24e-4, 2.23901e-4]
      - [0.4, 256, 256, 3.69e-5, 3.69341e-5]
      - [0.4, 512, 512, 6.09e-6, 6.09197e-6]
      - [0.4, 1024, 1024, 1.11e-6, 1.21493e-6]
      - [0.6, 64, 64, 6.43e-4, 6.42649e-4]
      - [0.6, 128, 128, 1.36e-4, 1.35725e-4]
      - [0.6, 256, 256, 2.86e-5, 2.8625e-5]
      - [0.6, 512, 512, 6.08e-6, 6.08333e-6]
      - [0.6, 1024, 1024, 1.31e-6, 1.30975e-6]
      - [0.8, 64, 64, 7e-4, 7.00394e-4]
      - [0.8, 128, 128, 1.6e-4, 1.59795e-4]
      - [0.8, 256, 256, 3.62e-5, 3.62241e-5]
      - [0.8, 512, 512, 8.2e-6, 8.20011e-6]
      - [0.8, 1024, 1024, 1.86e-6, 1.85862e-6]

  - name: Table 3, L1
    about: Example 6.2 by the scheme that the paper compares with. The largest error over all nodes and levels.
    problem: diffusion.yaml
    with: { scheme: l1, grading: (2 - alpha)/alpha, levels: all }
    columns: [alpha, steps, cells]
    quick: { alpha: 0.4, steps: 64 }
    rows:
      - [0.4, 64, 64, 4.14e-3, 4.14518e-3]
      - [0.4, 128, 128, 1.45e-3, 1.4546e-3]
      - [0.4, 256, 256, 5.01e-4, 5.01088e-4]
      - [0.4, 512, 512, 1.7e-4, 1.70492e-4]
      - [0.4, 1024, 1024, 5.75e-5, 5.75176e-5]
      - [0.6, 64, 64, 5.12e-3, 5.11918e-3]
      - [0.6, 128, 128, 1.98e-3, 1.97987e-3]
      - [0.6, 256, 256, 7.6e-4, 7.60087e-4]
      - [0.6, 512, 512, 2.9e-4, 2.90431e-4]
      - [0.6, 1024, 1024, 1.11e-4, 1.10643e-4]
      - [0.8, 64, 64, 7.98e-3, 7.98418e-3]
      - [0.8, 128, 128, 3.47e-3, 3.47312e-3]
      - [0.8, 256, 256, 1.51e-3, 1.50995e-3]
      - [0.8, 512, 512, 6.56e-4, 6.56301e-4]
      - [0.8, 1024, 1024, 2.85e-4, 2.85256e-4]

  - name: Table 4
    about: Example 6.3. The largest error over all nodes and levels.
    problem: logistic.yaml
    with: { grading: (3 - alpha)/alpha, levels: all }
    columns: [alpha, steps, cells]
    quick: { steps: 16 }
    rows:
      - [0.4, 16, 16, 5.28e-2, 5.28346e-2]
      - [0.4, 32, 32, 9.18e-3, 9.18406e-3]
      - [0.4, 64, 64, 1.53e-3, 1.52764e-3]
      - [0.4, 128, 128, 2.52e-4, 2.52316e-4]
      - [0.4, 256, 256, 4.16e-5, 4.1626e-5]
      - [0.6, 16, 16, 1.05e-2, 1.00507e-2]
      - [0.6, 32, 32, 2.11e-3, 2.10713e-3]
      - [0.6, 64, 64, 4.87e-4, 4.06829e-4]
      - [0.6, 128, 128, 7.73e-5, 7.73546e-5]
      - [0.6, 256, 256, 1.46e-5, 1.46658e-5]
      - [0.8, 16, 16, 3.47e-3, 3.4674e-3]
      - [0.8, 32, 32, 9.06e-4, 9.06457e-4]
      - [0.8, 64, 64, 2.14e-4, 2.14333e-4]
      - [0.8, 128, 128, 4.86e-5, 4.86543e-5]
      - [0.8, 256, 256, 1.08e-5, 1.08214e-5]
