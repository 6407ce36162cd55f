"""Reads ZPL labels: their text, their boxes, and their codes as pictures for a scanner."""

import re
from dataclasses import dataclass, field

FIELD = re.compile(
    r"\^FT(?P<x>\d+),(?P<y>\d+)\^A0N,\d+,\d+\^FH\^FD(?P<text>[^^~]*)\^FS"
    r"|\^FO(?P<at>\d+,\d+)(\^GB(?P<box>\d+,\d+,\d+)|\^GD\d+,\d+,\d+,B,[LR]"
    r"|\^GFA,(?P<total>\d+),(?P=total),(?P<row>\d+),(?P<digits>[0-9A-F:]+))\^FS"
)


@dataclass
class Label:
    length: int
    height: int
    texts: list[str] = field(default_factory=list)
    boxes: list[list[int]] = field(default_factory=list)  # x, y, length, height, thickness
    code: bytes = b""  # The whole label with nothing but its code, as a PBM file.


def draw_code(label: Label, x: int, y: int, found: re.Match[str]) -> None:
    width = 8 * int(found["row"])
    rows: list[str] = []
    for digits in re.findall(f":|[0-9A-F]{{{width // 4}}}", found["digits"]):
        rows.append(rows[-1] if digits == ":" else f"{int(digits, 16):0{width}b}")
    assert len(rows) * width == 8 * int(found["total"])
    assert x + max(len(row.rstrip("0")) for row in rows) <= label.length
    assert y + len(rows) <= label.height
    lines = [""] * y + ["0" * x + row for row in rows] + [""] * (label.height - y - len(rows))
    padded = -(-label.length // 8) * 8
    dots = (int(line.ljust(padded, "0")[:padded], 2).to_bytes(padded // 8, "big") for line in lines)
    label.code = f"P4 {label.length} {label.height}\n".encode() + b"".join(dots)


def read_zpl(body: bytes) -> list[Label]:
    """Insists that every line is one of the few commands that a label needs."""
    *blocks, rest = body.decode().split("^XZ\n")
    assert not rest
    labels = []
    for block in blocks:
        first, *lines = block.splitlines()
        size = re.fullmatch(r"\^XA\^CI28\^PW(\d+)\^LL(\d+)\^LH0,0", first)
        assert size, first
        label = Label(int(size[1]), int(size[2]))
        for line in lines:
            found = FIELD.fullmatch(line)
            assert found, line
            if found["text"] is not None:
                assert int(found["x"]) < label.length and int(found["y"]) < label.height, line
                label.texts.append(re.sub("_(..)", lambda e: chr(int(e[1], 16)), found["text"]))
            elif found["box"]:
                label.boxes.append([int(n) for n in f"{found['at']},{found['box']}".split(",")])
            elif found["digits"]:
                x, y = map(int, found["at"].split(","))
                draw_code(label, x, y, found)
        labels.append(label)
    return labels
