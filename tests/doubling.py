"""The Cayley-Dickson product, for the oracles."""


def doubled(x, y, constants):
    if not constants:
        return [x[0] * y[0]]
    half, (*inner, c) = len(x) // 2, constants
    q, r, s, t = x[:half], x[half:], y[:half], y[half:]
    first = zip(doubled(q, s, inner), doubled([t[0], *(-v for v in t[1:])], r, inner), strict=True)
    second = zip(doubled(t, q, inner), doubled(r, [s[0], *(-v for v in s[1:])], inner), strict=True)
    return [u + c * v for u, v in first] + [u + v for u, v in second]
