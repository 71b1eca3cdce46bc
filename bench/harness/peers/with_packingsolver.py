"""PackingSolver's rectangle solver, with its default algorithms."""

import time
from itertools import groupby

from packingsolver import Objective, rectangle

from .task import Answer, Spot, Task

OBJECTIVES = {
    "solve": Objective.Knapsack,
    "fit": Objective.Feasibility,
    "strip": Objective.OpenDimensionY,
    "sheets": Objective.BinPacking,
}


def solve(task: Task) -> Answer:
    if task.command not in OBJECTIVES:
        raise NotImplementedError("its rectangle solver takes only one open side")
    builder = rectangle.InstanceBuilder()
    builder.set_objective(OBJECTIVES[task.command])
    builder.add_bin_type(task.width, task.height, copies=len(task.pieces) if task.command == "sheets" else 1)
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
    parameters = rectangle.OptimizeParameters()
    parameters.time_limit = task.time_limit
    parameters.verbosity_level = 0
    started = time.perf_counter()
    output = rectangle.optimize(builder.build(), parameters)
    seconds = time.perf_counter() - started
    solution = output.solution
    if not solution.feasible():
        return Answer("infeasible" if output.is_proven_infeasible else "unknown", seconds)
    answer = Answer("optimal" if output.is_proven_optimal() else "feasible", seconds)
    bins = (solution.bin(number) for number in range(solution.number_of_different_bins()))
    for sheet, pattern in enumerate(each for each in bins for _ in range(each.copies)):
        answer.spots += [
            Spot(kinds[item.item_type_id][0], item.x, item.y, item.rotate, sheet) for item in pattern.items
        ]
    return answer
