"""Seeded requests for a panel saw."""
from random import Random

from harness import Json

BOARD = {"length": 2800, "width": 2070}


def parts(seed: int, count: int) -> list[Json]:
    draw = Random(seed).randint
    return [{"length": draw(100, 900), "width": draw(80, 600)} for _ in range(count)]


def pattern(seed: int, part_types: int, **fields: object) -> Json:
    machine = {"kerf": 4, "trim": 10}
    return {"sheet": BOARD, "machine": machine, "parts": parts(seed, part_types), **fields}


def plan(seed: int, part_types: int, **fields: object) -> Json:
    """With hundreds of part types, it keeps the solver busy for most of its time limit."""
    draw = Random(seed).randint
    order = [part | {"quantity": draw(1, 30)} for part in parts(seed, part_types)]
    return {"sheets": [BOARD], "machine": {"kerf": 4.4, "trim": 10}, "parts": order, **fields}


def is_complete(order: Json, answer: Json) -> bool:
    """Whether the placements of a plan add up to its order."""
    left = {str(p.get("id", i)): p.get("quantity", 1) for i, p in enumerate(order["parts"], 1)}
    for cut in answer["patterns"]:
        for placement in cut["layout"]["placements"]:
            left[placement["part"]] -= cut["count"]
    return not any(left.values())
