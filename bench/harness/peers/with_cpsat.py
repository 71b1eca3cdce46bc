"""OR-Tools CP-SAT: optional intervals, no-overlap-2D, cumulative constraints on both axes and symmetry breaking."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from .task import Answer, Piece, Spot, Task


@dataclass
class Variables:
    piece: Piece
    x: Any
    y: Any
    chosen: dict[bool, Any]  # By orientation.

    def present(self) -> Any:
        return sum(self.chosen.values())

    def side(self, axis: int) -> Any:
        return sum(chosen * self.piece.sides(turned)[axis] for turned, chosen in self.chosen.items())


def add_container(model: Any, pieces: list[Piece], width: int, height: int, used: tuple[Any, Any]) -> list[Variables]:
    """`used` is the part of the container that pieces may take: its sides, or variables below them."""
    everyone, across, up, widths, heights = [], [], [], [], []
    for piece in pieces:
        own = Variables(piece, model.new_int_var(0, width, ""), model.new_int_var(0, height, ""), {})
        for turned in (False, True) if piece.turns else (False,):
            w, h = piece.sides(turned)
            if w > width or h > height:
                continue
            chosen = own.chosen[turned] = model.new_bool_var("")
            across.append(model.new_optional_fixed_size_interval_var(own.x, w, chosen, ""))
            up.append(model.new_optional_fixed_size_interval_var(own.y, h, chosen, ""))
            widths.append(w)
            heights.append(h)
        model.add_at_most_one(own.chosen.values())
        model.add(own.x + own.side(0) <= width * own.present())
        model.add(own.y + own.side(1) <= height * own.present())
        model.add(own.x + own.side(0) <= used[0])
        model.add(own.y + own.side(1) <= used[1])
        everyone.append(own)
    model.add_no_overlap_2d(across, up)
    model.add_cumulative(across, heights, used[1])
    model.add_cumulative(up, widths, used[0])
    model.add(sum(own.present() * own.piece.width * own.piece.height for own in everyone) <= width * height)
    return everyone


def break_symmetry(model: Any, everyone: list[Variables], width: Any, height: Any) -> None:
    """Copies are taken in order and lie in order of x. The largest single piece keeps to the bottom-left quarter."""
    copied = set()
    for first, second in pairwise(everyone):
        if first.piece.item == second.piece.item:
            copied.add(first.piece.item)
            model.add(first.present() >= second.present())
            for chosen in second.chosen.values():
                model.add(first.x <= second.x).only_enforce_if(chosen)
    singles = [own for own in everyone if own.piece.item not in copied]
    if singles:
        largest = max(singles, key=lambda own: own.piece.width * own.piece.height)
        model.add(2 * largest.x + largest.side(0) <= width)
        model.add(2 * largest.y + largest.side(1) <= height)


def model_one_container(model: Any, task: Task) -> list[Variables]:
    width = model.new_int_var(0, task.width, "") if task.command == "box" else task.width
    height = model.new_int_var(0, task.height, "") if task.command in ("strip", "box") else task.height
    everyone = add_container(model, task.pieces, task.width, task.height, (width, height))
    break_symmetry(model, everyone, width, height)
    piece_area = sum(piece.width * piece.height for piece in task.pieces)
    if task.command == "solve":
        model.maximize(sum(own.present() * own.piece.value for own in everyone))
    elif task.command == "strip":
        model.add(width * height >= piece_area)
        model.minimize(height)
    elif task.command == "box":
        area = model.new_int_var(piece_area, task.width * task.height, "")
        model.add_multiplication_equality(area, [width, height])
        model.minimize(area + int(task.outer(0) * task.scale) * (width + height))
    return everyone


def model_sheets(model: Any, task: Task) -> list[Variables]:
    """The sheets lie in one row. The k-th largest piece is on one of the first k."""
    pieces = sorted(task.pieces, key=lambda piece: -piece.width * piece.height)
    count = model.new_int_var(0, len(pieces), "")
    everyone = add_container(model, pieces, task.width * len(pieces), task.height, (task.width * count, task.height))
    for rank, own in enumerate(everyone):
        sheet = model.new_int_var(0, rank, "")
        model.add(own.x >= task.width * sheet)
        model.add(own.x + own.side(0) <= task.width * (sheet + 1))
    model.add(task.width * task.height * count >= sum(piece.width * piece.height for piece in pieces))
    model.minimize(count)
    return everyone


def solve(task: Task) -> Answer:
    model: Any = cp_model.CpModel()
    everyone = (model_sheets if task.command == "sheets" else model_one_container)(model, task)
    for own in everyone:
        if own.piece.required:
            model.add_exactly_one(own.chosen.values())

    solver: Any = cp_model.CpSolver()
    solver.parameters.num_workers = task.threads
    solver.parameters.max_time_in_seconds = task.time_limit
    answer = Answer(solver.status_name(solver.solve(model)).lower(), solver.wall_time)
    if answer.status == "model_invalid":
        raise NotImplementedError("the numbers are too large for CP-SAT")
    if answer.status in ("optimal", "feasible"):
        answer.spots = [
            Spot(
                own.piece,
                solver.value(own.x) % task.width,
                solver.value(own.y),
                turned,
                solver.value(own.x) // task.width,
            )
            for own in everyone
            for turned, chosen in own.chosen.items()
            if solver.value(chosen)
        ]
    return answer
