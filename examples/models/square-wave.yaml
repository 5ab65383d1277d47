# Five jumps in the source, at times that the file does not list.
parameters:
  alpha: 0.5
equations:
  - D(y, alpha) = -2*y + if(sin(3*t) >= 0, 1, -1)
time: [0, 6]
initial:
  y: 0
