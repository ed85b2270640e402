"""Values of the parameters to try. They only ever exhibit a failure; none supports a proof."""

from collections.abc import Iterator
from random import Random

from flint import fmpq


def trial_values(parameters: list[str]) -> Iterator[dict[str, fmpq]]:
    """Small positive integers first, then both signs, fractions and ever larger numbers."""
    random = Random(0)
    yield dict.fromkeys(parameters, fmpq(1))
    for attempt in range(1, 240):
        reach = 2 + attempt // 4 if attempt < 120 else 2 ** (attempt // 4 - 24)
        low = 1 if attempt < 3 else -reach
        bottom = random.randint(1, reach) if attempt > 40 and attempt % 2 else 1
        yield {name: fmpq(random.randint(low, reach), bottom) for name in parameters}
