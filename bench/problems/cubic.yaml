# A spec that is not built in: cubics centred on each interval, and backward ones at the end.
name: centred-cubic
pieces:
  - { interval: 1, degree: 1 }
  - { interval: 2, degree: 2 }
  - { interval: last, degree: 3 }
  - { interval: rest, nodes: [k-2, k-1, k, k+1] }
