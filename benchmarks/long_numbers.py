"""Work with long numbers, in CPU seconds: python -m benchmarks.long_numbers."""

import time
from collections.abc import Callable
from random import Random

from flint import fmpq, fmpz, fmpz_poly

from algorithms import from_generating_function, guess_recurrence, series_solutions
from benchmarks import inputs
from benchmarks.measure import print_row
from oreterm import differential_algebra
from oreterm.native import from_fmpq
from oreterm.rings import Number


def _terms(order: int, degree: int, count: int, *, monic: bool) -> list[Number]:
    """The terms of a random recurrence. They are integers if it is monic."""
    numbers = Random(1)
    lower = [fmpz_poly([numbers.randint(-9, 9) for _ in range(degree + 1)]) for _ in range(order)]
    lead = fmpz_poly([1] if monic else [numbers.randint(1, 9) for _ in range(degree + 1)])
    window, denominator, terms = [fmpz(numbers.randint(1, 9)) for _ in range(order)], fmpz(1), []
    for n in range(count):
        terms.append(from_fmpq(fmpq(window[0], denominator)))
        new = sum((f(n) * value for f, value in zip(lower, window, strict=True)), fmpz())
        window, denominator = [*(value * lead(n) for value in window[1:]), new], denominator * lead(n)
    return terms


def _report(name: str, work: Callable[[], object]) -> None:
    times = []
    for _ in range(3):
        start = time.process_time()
        assert work()
        times.append(time.process_time() - start)
    print_row([name, f"{min(times):.2g}"])


def main() -> None:
    operator = inputs.dense(differential_algebra(), 4, 4, 1, seed=1)
    integers, fractions = (_terms(12, 40, 800, monic=monic) for monic in (True, False))
    print_row(["work", "s"], heading=True)
    _report("`series_solutions`, order and degree 4, 200 terms", lambda: series_solutions(operator, count=200))
    _report("`guess_recurrence`, order 12 and degree 40, from 800 integers", lambda: guess_recurrence(integers))
    _report("from 800 fractions", lambda: guess_recurrence(fractions))
    _report(
        "`from_generating_function`, `A(x) = 1 + x*A(x)^30`", lambda: from_generating_function("A(x) = 1 + x*A(x)^30")
    )


if __name__ == "__main__":
    main()
