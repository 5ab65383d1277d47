# Basset's problem: the speed of a sphere that sinks in a viscous fluid.
equations:
  - dt(v) + 3*D(v, 0.5) + v = 1
time: [0, 1000]
initial:
  v: 0
