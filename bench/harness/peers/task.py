"""An instance in whole numbers, with gap and margin folded into the sides, and the way back."""

import json
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Piece:
    item: int
    width: int
    height: int
    value: int
    turns: bool
    required: bool

    def sides(self, turned: bool) -> tuple[int, int]:
        return (self.height, self.width) if turned else (self.width, self.height)


@dataclass(frozen=True)
class Spot:
    piece: Piece
    x: int
    y: int
    turned: bool
    sheet: int = 0


@dataclass(frozen=True)
class SheetType:
    width: int
    height: int
    count: int
    cost: Decimal
    blocked: list[list[int]]  # x, y, width and height


@dataclass
class Answer:
    status: str
    seconds: float
    spots: list[Spot] = field(default_factory=list)
    sheet_types: list[int] = field(default_factory=list)


def extent(spots: list[Spot]) -> tuple[int, int]:
    return (
        max((spot.x + spot.piece.sides(spot.turned)[0] for spot in spots), default=0),
        max((spot.y + spot.piece.sides(spot.turned)[1] for spot in spots), default=0),
    )


def scale_of(numbers: list[Decimal]) -> int:
    return int(
        10 ** max(0, *(-int(Decimal(number).normalize().as_tuple().exponent) for number in [*numbers, Decimal(1)]))
    )


class Task:
    def __init__(self, command: str, path: Path, time_limit: float, threads: int) -> None:
        self.command, self.time_limit, self.threads = command, time_limit, threads
        self.instance: Any = json.loads(path.read_text(encoding="utf-8"), parse_float=Decimal, parse_int=Decimal)
        items, room = self.instance["items"], self.instance.get("container", {})
        self.gap, self.margin = self.instance.get("gap", 0), self.instance.get("margin", 0)
        self.has_through_cuts = self.instance.get("guillotine", False) or "stages" in self.instance
        self.stock = self.instance.get("stock", [])
        self.blocked = [area for sheet in [room, *self.stock] for area in sheet.get("blocked", [])]
        shapes = [room, *items, *self.stock, *self.blocked]
        self.scale = scale_of(
            [self.gap, self.margin, *(each.get(key, 0) for each in shapes for key in ("x", "y", "width", "height"))]
        )
        self.width, self.height = (self.grown(room.get(side, 0) - 2 * self.margin) for side in ("width", "height"))
        self.values = [item.get("value", item["width"] * item["height"]) for item in items]
        value_scale = scale_of(self.values)
        self.pieces: list[Piece] = []
        for number, item in enumerate(items):
            width, height = self.grown(item["width"]), self.grown(item["height"])
            count = item.get("count", 1)
            count = self.width * self.height // (width * height) if count == "unlimited" else int(count)
            turns = self.instance["rotation"] and item.get("rotate", True) and width != height
            least = item.get("min_count", 0) if command == "solve" else count
            value = int(self.values[number] * value_scale)
            self.pieces += [Piece(number, width, height, value, turns, copy < least) for copy in range(count)]

        if command in ("strip", "box"):
            self.open_sides(room)
        self.sheet_types = [self.sheet_type(entry) for entry in self.stock]
        if not self.stock:
            count = len(self.pieces) if command == "sheets" else 1
            self.sheet_types = [SheetType(self.width, self.height, count, Decimal(1), self.areas_of(room))]

    def sheet_type(self, entry: Any) -> SheetType:
        width, height = (self.grown(entry[side] - 2 * self.margin) for side in ("width", "height"))
        count = int(entry.get("count", len(self.pieces)))
        return SheetType(
            width, height, count, entry.get("cost", entry["width"] * entry["height"]), self.areas_of(entry)
        )

    def areas_of(self, sheet: Any) -> list[list[int]]:
        areas = sheet.get("blocked", [])
        if areas and (self.gap or self.margin):
            raise NotImplementedError("blocked areas with a gap or a margin")
        return [[int(area[key] * self.scale) for key in ("x", "y", "width", "height")] for area in areas]

    def open_sides(self, room: Any) -> None:
        """A side that is to be found may be as long as all pieces in a row."""
        if set(room) - {"width", "height"}:
            raise NotImplementedError("limits on the box")
        self.height = sum(max(piece.width, piece.height) if piece.turns else piece.height for piece in self.pieces)
        if self.command == "box":
            self.width = sum(max(piece.width, piece.height) if piece.turns else piece.width for piece in self.pieces)

    def grown(self, length: Decimal) -> int:
        return int((length + self.gap) * self.scale)

    def outer(self, length: int) -> Decimal:
        """The container's side that holds so much of grown pieces."""
        return Decimal(length) / self.scale - Decimal(self.gap) + 2 * Decimal(self.margin)

    def objective(self, spots: list[Spot]) -> Decimal:
        width, height = extent(spots)
        return {
            "solve": Decimal(sum(self.values[spot.piece.item] for spot in spots)),
            "fit": Decimal(0),
            "strip": self.outer(height),
            "box": self.outer(width) * self.outer(height),
            "sheets": Decimal(len({spot.sheet for spot in spots})),
        }[self.command]

    def result_text(self, answer: Answer) -> str:
        def entry(**members: object) -> str:
            return "{" + ", ".join(f'"{name}": {value}' for name, value in members.items()) + "}"

        placements = []
        for spot in answer.spots:
            x, y = (Decimal(at) / self.scale + self.margin for at in (spot.x, spot.y))
            width, height = (Decimal(side) / self.scale - self.gap for side in spot.piece.sides(spot.turned))
            rotated = json.dumps(spot.turned)
            placements.append(
                entry(item=spot.piece.item, sheet=spot.sheet, x=x, y=y, width=width, height=height, rotated=rotated)
            )
        taken = [(number, self.stock[number]) for number in answer.sheet_types] if self.stock else []
        sheets = [entry(stock=number, width=sheet["width"], height=sheet["height"]) for number, sheet in taken]
        cost = sum(self.sheet_types[number].cost for number, _ in taken)
        return entry(
            command=json.dumps(self.command),
            status=json.dumps("optimal" if (self.command, answer.status) == ("fit", "feasible") else answer.status),
            objective="null" if self.command == "fit" else cost if self.stock else self.objective(answer.spots),
            sheets=f"[{', '.join(sheets)}]",
            placements=f"[{', '.join(placements)}]",
            stats=entry(seconds=answer.seconds),
        )
