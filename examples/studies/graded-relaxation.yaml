# The solution starts like t^alpha. The grading 2/alpha gives each scheme its full order at every level.
version: 1
problem: ../problems/relaxation.yaml
scheme: [l1, l2-1sigma]
alpha: [0.4, 0.8]
grading: 2/alpha
steps: [64, 128, 256, 512, 1024]
levels: all
