"""Writes mittag-leffler.json with mpmath: python3 test/special/mittag-leffler.py && npm run format."""
import cmath
import json
import pathlib

import mpmath as mp


def mittag_leffler(alpha, beta, z):
    """The defining series, with enough digits for its cancellation; far out, the asymptotic series and the poles."""
    exponent = abs(mp.mpc(z)) ** (1 / mp.mpf(alpha))
    with mp.workdps(40 + int(min(exponent, 200))):
        alpha, beta, z = mp.mpf(alpha), mp.mpf(beta), mp.mpc(z)
        if exponent < 200:
            return mp.fsum(z**k * mp.rgamma(alpha * k + beta) for k in range(int((3 * exponent + 40) / alpha)))
        angles = [(mp.arg(z) + 2 * mp.pi * j) / alpha for j in range(-4, 5)]
        poles = [abs(z) ** (1 / alpha) * mp.expj(angle) for angle in angles if -mp.pi < angle <= mp.pi]
        residues = mp.fsum(s ** (1 - beta) * mp.exp(s) / alpha for s in poles if s.real > -1e4)
        return residues - mp.fsum(z**-k * mp.rgamma(beta - alpha * k) for k in range(1, int(60 / alpha)))


def pair(z):
    return [float(mp.re(z)), float(mp.im(z))]


def mittag_leffler_rows():
    for alpha, beta in [(0.05, 1), (0.3, 1), (0.6, 0.6), (0.9, 1.9), (1, 1), (1, 2.5), (1.5, -0.5), (2, 1), (3.5, 12)]:
        for exponent in [0.1, 1.3, 9]:
            modulus = exponent**alpha
            for z in [modulus, -modulus, cmath.rect(modulus, 1), cmath.rect(modulus, -2.5)]:
                z = complex(round(z.real, 3), round(z.imag, 3))
                yield [alpha, beta, *pair(z), *pair(mittag_leffler(alpha, beta, z))]
    for alpha, beta in [(0.05, 1), (0.3, 0.3), (0.6, 1), (0.9, 2)]:
        for z in [-30, 30j, -3e5, -2e3 - 1e3j]:
            yield [alpha, beta, *pair(z), *pair(mittag_leffler(alpha, beta, z))]


pathlib.Path(__file__).with_suffix(".json").write_text(json.dumps(list(mittag_leffler_rows())))
