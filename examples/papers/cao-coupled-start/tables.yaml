authors: Cao, Wang and Wang
title: >-
  Stability and convergence analysis for a uniform temporal high accuracy of the time-fractional diffusion equation
  with 1D and 2D spatial compact finite difference method
tables:
  - name: Table 1
    about: Example 5.1, refined in space. The largest error over all nodes and levels.
    problem: smooth.yaml
    with: { steps: 2048, levels: all }
    columns: [alpha, cells]
    quick: { alpha: 0.5, cells: 8 }
    rows:
      - [0.3, 8, 1.563359e-3, 1.56336e-3]
      - [0.3, 16, 9.591726e-5, 9.59173e-5]
      - [0.3, 32, 5.967359e-6, 5.96737e-6]
      - [0.3, 64, 3.725729e-7, 3.72586e-7]
      - [0.5, 8, 1.544025e-3, 1.54403e-3]
      - [0.5, 16, 9.473317e-5, 9.47332e-5]
      - [0.5, 32, 5.894044e-6, 5.89406e-6]
      - [0.5, 64, 3.683399e-7, 3.68351e-7]
      - [0.7, 8, 1.519775e-3, 1.51978e-3]
      - [0.7, 16, 9.324978e-5, 9.32498e-5]
      - [0.7, 32, 5.804087e-6, 5.80407e-6]
      - [0.7, 64, 3.650455e-7, 3.6503e-7]

  - name: Table 2
    about: Example 5.1, refined in time. The largest error over all nodes and levels.
    problem: smooth.yaml
    with: { cells: 2048, levels: all }
    columns: [alpha, steps]
    quick: { steps: 16 }
    rows:
      - [0.3, 16, 2.191101e-5, 2.1911e-5]
      - [0.3, 32, 3.626378e-6, 3.62638e-6]
      - [0.3, 64, 5.870045e-7, 5.86983e-7]
      - [0.3, 128, 9.368901e-8, 9.37172e-8]
      - [0.5, 16, 6.921581e-5, 6.92158e-5]
      - [0.5, 32, 1.28267e-5, 1.28267e-5]
      - [0.5, 64, 2.332808e-6, 2.33282e-6]
      - [0.5, 128, 4.198113e-7, 4.19796e-7]
      - [0.7, 16, 1.87562e-4, 1.87562e-4]
      - [0.7, 32, 3.938543e-5, 3.93854e-5]
      - [0.7, 64, 8.142194e-6, 8.14218e-6]
      - [0.7, 128, 1.669603e-6, 1.66961e-6]

  - name: Table 3
    about: >-
      Example 5.1 with a solution like t^alpha. The largest error over all nodes and levels, of which the first two
      are exact. The paper does not state the grid.
    problem: singular.yaml
    with: { cells: 2048, start: exact, levels: all }
    columns: [alpha, steps]
    quick: { steps: 16 }
    rows:
      - [0.3, 16, 1.415497e-3, 1.4155e-3]
      - [0.3, 32, 1.255327e-3, 1.25533e-3]
      - [0.3, 64, 1.097411e-3, 1.09741e-3]
      - [0.3, 128, 9.476369e-4, 9.47637e-4]
      - [0.5, 16, 7.786699e-4, 7.7867e-4]
      - [0.5, 32, 6.09491e-4, 6.09491e-4]
      - [0.5, 64, 4.593382e-4, 4.59338e-4]
      - [0.5, 128, 3.382182e-4, 3.38218e-4]
      - [0.7, 16, 1.496562e-3, 1.49656e-3]
      - [0.7, 32, 9.285725e-4, 9.28573e-4]
      - [0.7, 64, 5.736219e-4, 5.73622e-4]
      - [0.7, 128, 3.530184e-4, 3.53018e-4]

  - name: Table 4, left
    about: >-
      Example 5.2, refined in time. The largest error over all nodes and levels. The grid has a million nodes, so the
      exactly equivalent equation for the amplitude of its one mode is solved.
    problem: square-mode.yaml
    with: { alpha: 0.7, M: 1024, levels: all }
    columns: [steps]
    quick: { steps: [8, 16] }
    rows:
      - [8, 4.394821e-4, 4.39483e-4]
      - [16, 9.517067e-5, 9.51709e-5]
      - [32, 1.997848e-5, 1.99785e-5]
      - [64, 4.12954e-6, 4.12955e-6]
      - [128, 8.46727e-7, 8.46731e-7]

  - name: Table 4, right
    about: >-
      Example 5.2, refined in space. The largest error over all nodes and levels. The grids have one cell more than
      the printed labels say.
    problem: square.yaml
    with: { alpha: 0.3, steps: 4096, levels: all }
    columns: [cells]
    rows:
      - [9, 9.598866e-4, 9.59887e-4]
      - [17, 7.601212e-5, 7.60121e-5]
      - [33, 5.365581e-6, 5.3656e-6]
      - [65, 3.566689e-7, 3.56692e-7]
      - [129, 2.29778e-8, 2.30004e-8]
