"""PackingSolver's rectangle solver, or its guillotine solver for through cuts, with the default algorithms."""

import time
from itertools import groupby
from typing import Any

from packingsolver import Objective, rectangle, rectangleguillotine

from .task import Answer, Piece, Spot, Task, scale_of

OBJECTIVES = {
    "solve": Objective.Knapsack,
    "fit": Objective.Feasibility,
    "strip": Objective.OpenDimensionY,
    "sheets": Objective.BinPacking,
}


def set_cut_rules(builder: Any, task: Task) -> None:
    if "stages" in task.instance:
        builder.set_number_of_stages(int(task.instance["stages"]))
        builder.set_cut_type(rectangleguillotine.CutType.NonExact)
    else:
        builder.set_number_of_stages_unlimited()
    builder.set_cut_through_defects(True)
    first_cut = task.instance.get("first_cut", "any").capitalize()
    builder.set_first_stage_orientation(getattr(rectangleguillotine.CutOrientation, first_cut))


def spots_of(task: Task, pattern: Any, pieces: list[Piece], sheet: int) -> list[Spot]:
    if not task.has_through_cuts:
        return [Spot(pieces[item.item_type_id], item.x, item.y, item.rotate, sheet) for item in pattern.items]
    nodes = [(pieces[node.item_type_id], node) for node in pattern.nodes if node.item_type_id >= 0 and node.d > 0]
    return [Spot(piece, node.l, node.b, node.r - node.l != piece.width, sheet) for piece, node in nodes]


def solve(task: Task) -> Answer:
    if task.command not in OBJECTIVES:
        raise NotImplementedError("its solvers take only one open side")
    solver = rectangleguillotine if task.has_through_cuts else rectangle
    builder = solver.InstanceBuilder()
    builder.set_objective(Objective.VariableSizedBinPacking if task.stock else OBJECTIVES[task.command])
    if task.has_through_cuts:
        set_cut_rules(builder, task)
    cost_scale = scale_of([sheet.cost for sheet in task.sheet_types])
    for sheet in task.sheet_types:
        cost = float(sheet.cost * cost_scale) if task.stock else None
        number = builder.add_bin_type(sheet.width, sheet.height, cost=cost, copies=sheet.count)
        for area in sheet.blocked:
            builder.add_defect(number, *area)
    kinds = [list(copies) for _, copies in groupby(task.pieces, lambda piece: piece.item)]
    for copies in kinds:
        piece = copies[0]
        least = sum(copy.required for copy in copies)
        builder.add_item_type(
            piece.width,
            piece.height,
            oriented=not piece.turns,
            profit=piece.value,
            copies=len(copies),
            copies_min=least,
        )
    parameters = solver.OptimizeParameters()
    parameters.time_limit = task.time_limit
    parameters.verbosity_level = 0
    started = time.perf_counter()
    output = solver.optimize(builder.build(), parameters)
    seconds = time.perf_counter() - started
    solution = output.solution
    if not solution.feasible():
        return Answer("infeasible" if output.is_proven_infeasible else "unknown", seconds)
    answer = Answer("optimal" if output.is_proven_optimal() else "feasible", seconds)
    bins = (solution.bin(number) for number in range(solution.number_of_different_bins()))
    for pattern in (each for each in bins for _ in range(each.copies)):
        if spots := spots_of(task, pattern, [copies[0] for copies in kinds], len(answer.sheet_types)):
            answer.spots += spots
            answer.sheet_types.append(pattern.bin_type_id)
    return answer
