# Order 2 in time and 4 in space: with N = M^2 the two errors fall together.
version: 1
problem: ../problems/heat.yaml
scheme: l2-1sigma
space: compact4
cells: [4, 8, 16, 32]
steps: M^2
norm: [max, l2]
