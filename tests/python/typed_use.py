"""For mypy alone. In strict mode, an ignore that is not needed is an error, so each of these mistakes is caught."""

from decimal import Decimal
from typing import assert_type

import orthopack

result = orthopack.sheets("parts.xlsx", container="2440x1220", kerf=3.2, guillotine=True, time_limit=10)
assert_type(result.objective, Decimal | None)
assert_type(result.placements[0].x, Decimal)
assert_type(orthopack.Item(0.5, 2).width, Decimal)

orthopack.solve("job.json", time_limt=10)  # type: ignore[call-arg]
orthopack.box("job.json", container="10x10")  # type: ignore[call-arg]
orthopack.solve("job.json", rotation="no")  # type: ignore[arg-type]
print(result.status == "optimum")  # type: ignore[comparison-overlap]
