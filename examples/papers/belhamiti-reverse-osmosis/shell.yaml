# Belhamiti and Absar, "A Numerical Study of Fractional Order Reverse Osmosis Desalination Model using Legendre Wavelet
# Approximation". Example 2: t is the place along the fibre, and W and S are its flows of water and solute.
# The feed is read in litres per hour. This form has the flows in the shell as unknowns too, as the paper does.
parameters:
  alpha: 1.5
  length: 1
  feed: 0.2268
  diameter: 0.0576
  g: pi*4.2e-13*diameter/(1e3*feed)
  c1: (4.02e13*g)^alpha
  c2: (2*1.02e12*g)^alpha
  c3: (pi*1.12e-4*diameter/feed)^alpha
  b: c1 - c2 + c3
  inlet: 2*c3/(b + sqrt(b^2 + 4*c2*c3)) # the limit of S/W at t = 0
let:
  difference: shellS/shellW - if(W > 0, S/W, inlet)
equations:
  - D(W, alpha) = c1 - c2*difference
  - D(S, alpha) = c3*difference
  - D(shellW, alpha) = c2*difference - c1
  - D(shellS, alpha) = -c3*difference
time: [0, length]
initial:
  W: [0, 0]
  S: [0, 0]
  shellW: [1, 0]
  shellS: [1, 0]
method: { solver: wavelets, steps: 16 }
