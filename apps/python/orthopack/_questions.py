"""The five questions, and the estimate of a proof."""

from typing import Unpack

from ._keywords import BoxKeywords, EstimateKeywords, FitKeywords, SheetsKeywords, SolveKeywords, StripKeywords
from ._options import LOADING, QUESTIONS
from ._reading import InstanceSource
from ._records import Estimate, Question
from ._result import Result
from ._search import answer, predict
from ._settings import given
from ._values import refusal


def solve(instance: InstanceSource | None = None, **keywords: Unpack[SolveKeywords]) -> Result:
    """Chooses and places the items of the greatest total value. An item's value is its area unless stated.

    `instance` is a file's path or its bytes, a dict in the JSON form, an Instance, a list of Items, or rows: dicts,
    tuples, a dict of columns, a DataFrame or a NumPy array. A float means its shortest decimal form.

    The keywords are the command's flags with underscores, and override the instance. None leaves one out.

    - The job: container ("2440x1220" or (2440, 1220)), kerf or gap, margin, rotation, guillotine, stages, first_cut,
      blocked, unit, title, and item in place of an instance.
    - Reading: format, columns, ignore_column, ignore_row, ignore_sheet, rows,
      decimal, material, sheet, encoding, problem, bins.
    - Stopping: time_limit and stall in seconds, within in percent, and cancel, a threading.Event. Without them the
      search runs to a proof, which may take for ever.
    - Watching: on_progress gets a Progress about ten times a second, and on_improvement a better Result every few
      seconds. Both run on the calling thread.
    - The search: threads, seed, start_from, algorithm, memory, table_size, grain, partitioner, prune.
    - Long runs: checkpoint, checkpoint_every, shard, range, order.

    Bad input raises Error. Ctrl-C, or an exception from a callback, stops the search and reaches the caller;
    interrupted_result() then has the best result.
    """
    return answer("solve", instance, given("solve", keywords))


def fit(instance: InstanceSource | None = None, **keywords: Unpack[FitKeywords]) -> Result:
    """Finds out whether all the items fit the container: "optimal" if they do, "infeasible" if they do not.

    The arguments are those of `solve`, without `within`.
    """
    return answer("fit", instance, given("fit", keywords))


def strip(instance: InstanceSource | None = None, **keywords: Unpack[StripKeywords]) -> Result:
    """Finds the least height of a strip that holds all the items. `container` is its width, and `max_height` a limit.

    The other arguments are those of `solve`, without `blocked` and `prune`.
    """
    return answer("strip", instance, given("strip", keywords))


def box(instance: InstanceSource | None = None, **keywords: Unpack[BoxKeywords]) -> Result:
    """Finds the box of least area that holds all the items. The result's `width` and `height` are its sides.

    `max_width`, `max_height`, `square` and `power_of_two` limit it. The other arguments are those of `strip`, without
    `container`.
    """
    return answer("box", instance, given("box", keywords))


def sheets(instance: InstanceSource | None = None, **keywords: Unpack[SheetsKeywords]) -> Result:
    """Finds the fewest containers, or the cheapest stock, to hold all the items.

    `stock` is a size such as "2440x1220x5@62.5", a file's path, a Stock, or a list of those. `each_material` plans all
    of a list's materials, `partial` places what is worth most if the stock runs out, and `min_offcut` is the least size
    worth keeping. The other arguments are those of `solve`, without `prune`.
    """
    return answer("sheets", instance, given("sheets", keywords))


def estimate(
    instance: InstanceSource | None = None,
    question: Question = "solve",
    **keywords: Unpack[EstimateKeywords],
) -> Estimate:
    """Predicts the cost of a proof by one of the five questions, within `time_limit`: 5 seconds by default."""
    settings = given("estimate", keywords)
    if not isinstance(question, str) or question not in QUESTIONS:
        raise refusal("`question`", question, "'solve', 'fit', 'strip', 'box' or 'sheets'")
    given(question, {name: value for name, value in settings.items() if name in LOADING})
    return predict(question, instance, settings)
