"""Answers made by hand, for layouts that a solver cannot be relied on to choose.

A panel is a part's id, None for waste, or a list of (size, panel) from its low edge. Lists divide
their panel across the cuts that made it, and the outermost by the stage 1 cuts.
"""

from collections import Counter

from service import Json

Panel = str | None | list[tuple[float, "Panel"]]
Box = tuple[float, float, float, float]  # x, y, length, width


def box_of(rect: Json) -> Box:
    return (rect["x"], rect["y"], rect["length"], rect["width"])


def cut_size(part: Json) -> tuple[float, float]:
    size = part.get("cut_size", part)
    return (size["length"], size["width"])


class Saw:
    def __init__(self, order: Json, direction: str) -> None:
        self.machine = order["machine"]
        self.parts = {part["id"]: part for part in order["parts"]}
        self.first_axis = int(direction == "length")
        self.layout: Json = {"direction": direction, "layers": [], "placements": [], "cuts": []}
        self.layout |= {"offcuts": [], "cut_length": 0}

    def finish(self, box: Box, part: str | None) -> None:
        rect = dict(zip(("x", "y", "length", "width"), box))
        if part:
            rotated = box[2:] != cut_size(self.parts[part])
            self.layout["placements"].append({"part": part, **rect, "rotated": rotated})
        elif min(box[2:]) >= self.machine.get("min_offcut", 0):
            self.layout["offcuts"].append(rect)

    def divide(self, box: Box, panel: Panel, stage: int) -> None:
        if not isinstance(panel, list):
            self.finish(box, panel)
            return
        axis = (self.first_axis + stage + 1) % 2
        kerf = self.machine.get("first_kerf" if stage == 1 else "kerf", self.machine["kerf"])
        at, end = box[axis], box[axis] + box[axis + 2]
        pieces: list[tuple[Box, Panel]] = []
        for size, inner in [*panel, (None, None)]:
            size = size or end - at
            if size <= 0:
                break
            x, y, length, width = (box[0], at, box[2], size) if axis else (at, box[1], size, box[3])
            pieces.append(((x, y, length, width), inner))
            if at + size < end:
                start = {"x1": x, "y1": y + width} if axis else {"x1": x + length, "y1": y}
                cut = {"stage": stage, **start, "x2": x + length, "y2": y + width}
                self.layout["cuts"].append(cut)
                self.layout["cut_length"] += length if axis else width
            if stage == 1 and inner:
                self.layout["layers"].append({"offset": at, "width": size})
            at += size + kerf
        for piece, inner in pieces:
            self.divide(piece, inner, stage + 1)


def band_length(order: Json, band: str, pieces: Counter[str]) -> float:
    return sum(
        pieces[part["id"]] * part["length" if side in ("bottom", "top") else "width"]
        for part in order["parts"]
        for side, name in part.get("edges", {}).items()
        if name == band
    )


def made(order: Json, panel: Panel, count: int = 1, direction: str = "length") -> Json:
    """A plan of one pattern, on the order's one sheet. Quantities default to what it yields."""
    (sheet,) = order["sheets"]
    trim = order["machine"].get("trim", 0)
    size = {"length": sheet["length"], "width": sheet["width"]}
    saw = Saw(order, direction)
    saw.divide((trim, trim, size["length"] - 2 * trim, size["width"] - 2 * trim), panel, 1)
    family = order.get("family", "guillotine")
    layout = saw.layout | size | ({"layers": []} if family == "guillotine" else {})
    pieces = Counter(placement["part"] for placement in layout["placements"] * count)
    area = sum(piece["length"] * piece["width"] for piece in layout["placements"])
    used = {"utilization": round(area / (size["length"] * size["width"]), 12)}
    stock = {"id": "board", "cost": 10, **sheet, "count": count}
    pattern = {"sheet": stock["id"], "count": count, **used, "layout": layout}
    return order | used | {
        "format_version": 1,
        "family": family,
        "cost": stock["cost"] * count,
        "lower_bound": 0,
        "optimal": False,
        "sheet_count": count,
        "sheets": [stock],
        "parts": [
            {"quantity": pieces[part["id"]], **part, "count": pieces[part["id"]]}
            for part in order["parts"]
        ],
        "bands": [
            band | {"length": band_length(order, band["id"], pieces)}
            for band in order.get("bands", [])
        ],
        "patterns": [pattern],
        "unplaced": [],
        "warnings": [],
        "elapsed_ms": 0,
    }


def banded(name: str, label: str, size: Box, edges: Json, **more: object) -> Json:
    """`size` is the finished size and then the cut size."""
    part = {"id": name, "label": label, "length": size[0], "width": size[1], "edges": edges}
    return part | {"cut_size": {"length": size[2], "width": size[3]}} | more


def cabinet() -> Json:
    """Has banded parts both ways round, a group both ways round, extra pieces and two defects."""
    all_round = dict.fromkeys(("bottom", "top", "left", "right"), "oak")
    fields = {"Order": "2041", "cabinet": "Base 600", "room": "Küche"}
    defects = [
        {"x": 1420, "y": 120, "length": 70, "width": 50},
        {"x": 2200, "y": 1090, "length": 8, "width": 8},
    ]
    order = {
        "reference": "Miller 2041",
        "unit": "mm",
        "family": "free_layer",
        "machine": {"kerf": 4, "first_kerf": 3, "trim": 10, "min_offcut": 120, "stack": 2},
        "sheets": [{"length": 2440, "width": 1220, "thickness": 19, "defects": defects}],
        "bands": [
            {"id": "oak", "label": "Oak veneer 2", "thickness": 2},
            {"id": "abs", "label": "ABS white 1", "thickness": 1},
        ],
        "parts": [
            banded("D1", "Top drawer", (204, 400, 200, 396), all_round, fields=fields),
            banded("D2", "Low drawer", (304, 400, 300, 396), all_round, barcode="2041-抽屉"),
            banded("S", "Side", (561, 302, 560, 300), {"bottom": "oak", "left": "abs"}),
            banded("R", "Rail", (600, 101, 600, 100), {"top": "abs"}, quantity=4, max_quantity=6),
        ],
        "groups": [{"parts": ["D1", "D2"]}],
    }
    turned_group: Panel = [(504, [(396, [(200, "D1"), (300, "D2")])])]
    group: Panel = [(396, [(200, "D1"), (300, "D2")])]
    return made(
        order,
        [
            (560, [(396, turned_group), (504, group), (300, "S"), (400, None), (300, "S")]),
            (300, [(560, "S"), (560, "S"), (600, [(100, "R"), (100, "R")])]),
        ],
        count=3,
    )
