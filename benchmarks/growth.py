"""Time and memory at a usual size and at ten times that: python -m benchmarks.growth."""

import sys
from collections.abc import Callable
from functools import partial

from algorithms import annihilator_of_product, completely_desingularize, contraction
from benchmarks.inputs import dense
from benchmarks.measure import Work, best_time, print_row, run
from oreterm import Operator, differential_algebra, parse_operator, shift_algebra


def _scaled(make: Callable[..., object], order: int = 3, degree: int = 3, digits: int = 2) -> Work:
    """Random solutions, times a quadratic that can be removed from the leading coefficient."""
    algebra = make()
    scale, generator = dense(algebra, 0, 2, digits, seed=1), algebra.gens[1]
    operator = annihilator_of_product(dense(algebra, order, degree, digits), scale * generator - generator(scale))
    return partial(completely_desingularize, operator)


def _basis(text: str) -> Work:
    operator = parse_operator(text)
    return lambda: contraction(operator).basis


def _read_and_printed(text: str) -> Work:
    def work() -> Operator:
        operator = parse_operator(text)
        str(operator)
        return operator

    return work


def _sum(count: int) -> str:
    return " + ".join(f"{i % 97 + 1}*n^{i // 100}*Sn^{i % 100}" for i in range(count))


# Each direction, its usual size, and its work at a given size.
DIRECTIONS: list[tuple[str, int, Callable[[int], Work]]] = [
    ("order, shift", 2, lambda size: _scaled(shift_algebra, order=size)),
    ("order, differential", 2, lambda size: _scaled(differential_algebra, order=size)),
    ("degree, shift", 5, lambda size: _scaled(shift_algebra, degree=size)),
    ("degree, differential", 5, lambda size: _scaled(differential_algebra, degree=size)),
    ("digits, shift", 10, lambda size: _scaled(shift_algebra, digits=size)),
    ("digits, differential", 10, lambda size: _scaled(differential_algebra, digits=size)),
    ("h in `n*Sn - (n + h)`", 20, lambda size: _basis(f"n*Sn - (n + {size})")),
    ("h in `x*Dx - h`", 20, lambda size: _basis(f"x*Dx - {size}")),
    ("terms of a sum, read and printed", 10_000, lambda size: _read_and_printed(_sum(size))),
    ("digits of an integer, read and printed", 10_000, lambda size: _read_and_printed("7" * size + "*Sn")),
]


def main() -> None:
    if sys.argv[1:]:
        print(best_time(DIRECTIONS[int(sys.argv[1])][2](int(sys.argv[2]))))
        return
    print_row(["direction", "size", "s", "MB", "10 × size: s", "MB", "time grows", "answer grows"], heading=True)
    for number, (name, size, prepare) in enumerate(DIRECTIONS):
        sizes = (size, 10 * size)
        usual, large = (run([sys.executable, "-m", "benchmarks.growth", str(number), str(each)]) for each in sizes)
        short, long = (len(str(prepare(each)())) for each in sizes)
        ratios = (f"{large.seconds / usual.seconds:.0f} ×", f"{long / short:.0f} ×")
        print_row([name, size, *usual.cells(), *large.cells(), *ratios])


if __name__ == "__main__":
    main()
