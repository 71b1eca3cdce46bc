"""Lengths with too many decimals for the limit."""

from decimal import Decimal
from fractions import Fraction

import pytest

THIRD, OVER_A_THIRD = "333.333333333333", "333.333333333334"


@pytest.mark.parametrize("cuts", ["", "--stages 2", "--algorithm a2"])
def test_three_thirds_fit(cli, cuts):
    result = cli.json(f"fit --container 1000x100 --item {THIRD}x100x3 {cuts}")
    assert [piece["x"] for piece in result["placements"]] == [number * Decimal(THIRD) for number in range(3)]
    assert result["instance"]["items"][0]["width"] == Decimal(THIRD)


@pytest.mark.parametrize("third", ["333.3333333333333", "333.33333333333331"])
def test_the_digits_of_a_float_are_kept(cli, third):
    cli.run(["fit", cli.write("list", f"Length,Width,Qty\n{third},100,3"), "--container", "1000x100"])


def test_what_hangs_on_the_last_digits_is_not_proved(cli):
    job = f"--container 1000x100 --item {OVER_A_THIRD}x100x3"
    assert "decimal places" in cli.json(f"fit {job}", code=3)["reason"]
    sheets = cli.json(f"sheets {job}")
    assert (sheets["status"], sheets["objective"], sheets["bound"]) == ("feasible", 2, 1)
    parts = [cli.json(f"fit {job} --shard {number}/2 -o {number}.json", code=3) for number in (1, 2)]
    assert cli.json("merge 1.json 2.json", code=3)["status"] == parts[0]["status"] == "unknown"


def test_the_pieces_that_fit_are_kept_where_others_overhang(cli):
    shards = [
        cli.json(f"solve --container 1000x100 --item {OVER_A_THIRD}x100x3 --shard {number}/2 -o {number}.json")
        for number in (1, 2)
    ]
    merged = cli.json("merge 1.json 2.json")
    assert len(merged["placements"]) == max(len(shard["placements"]) for shard in shards) == 2
    assert "round the lengths" in merged["reason"]
    parts = f"--item {OVER_A_THIRD}x100x3 --item {THIRD}x100x30 --no-rotation"
    assert len(cli.json(f"sheets --stock 1000x100x13 {parts}")["sheets"]) <= 13


def test_a_bound_holds_for_digits_that_a_result_cannot_keep(cli):
    low = "0.9999999999999999"
    strip = cli.json(f"strip --container 1000 --item 1000x{low}")
    assert strip["status"] == "feasible"
    assert strip["bound"] <= Decimal(low)
    assert cli.json(f"solve --container 1000x1 --item 1000x{low}x2")["status"] == "feasible"


@pytest.mark.parametrize(
    ("question", "objective"),
    [("strip --container 1000", 1200), ("box --square", 1200**2), ("box --power-of-two", 2**21)],
)
def test_a_side_that_turns_out_too_long_for_the_decimals_is_searched_with_fewer(cli, question, objective):
    assert round(cli.json(f"{question} --item 600.000001x600x2 --no-rotation")["objective"]) == objective


def test_what_does_not_is(cli):
    job = f"--container 1000x100 --item {THIRD}x100x4"
    assert cli.json(f"fit {job}", code=1)["status"] == "infeasible"
    for question, objective in (("sheets", 2), ("solve", 300 * Decimal(THIRD))):
        result = cli.json(f"{question} {job}")
        assert (result["status"], result["objective"]) == ("optimal", objective)
    for number in (1, 2):
        cli.run(f"solve {job} --shard {number}/2 -o {number}.json")
    assert cli.json("merge 1.json 2.json")["status"] == "optimal"
    assert cli.json(f"estimate {job}")["measured"]


def test_a_piece_fits_exactly_between_blocked_areas_that_are_off_the_grid(cli):
    areas = f"--blocked 0,0,{THIRD}x100 --blocked 666.666666666666,0,{OVER_A_THIRD}x100"
    assert cli.json(f"fit --container 1000x100 {areas} --item {THIRD}x100")["placements"][0]["x"] == Decimal(THIRD)


def test_a_bound_holds_for_values_and_costs_that_are_areas(cli):
    area = Fraction(THIRD) ** 2
    assert Fraction(cli.json(f"solve --container 1000x1000 --item {THIRD}x{THIRD}x10")["bound"]) >= 9 * area
    assert 0 < Fraction(cli.json(f"sheets --stock {THIRD}x{THIRD} --item 300x300")["bound"]) <= area


def test_a_partial_plan_is_not_proved_by_a_relaxed_one_that_places_more(cli):
    result = cli.json(f"sheets --stock 1000x100x1@5 --item {OVER_A_THIRD}x100x3 --partial")
    assert (len(result["placements"]), result["status"]) == (2, "feasible")


def test_an_area_with_too_many_digits_is_rounded_away_from_its_bound(cli):
    result = cli.json(f"solve --container 1000x1000 --item {THIRD}x{THIRD}x9")
    assert len(result["placements"]) == 9
    assert Fraction(result["objective"]) < 9 * Fraction(THIRD) ** 2 < Fraction(result["bound"])
    assert result["status"] == "feasible"


@pytest.mark.parametrize("cuts", ["", "--guillotine"])
@pytest.mark.parametrize("question", ["solve", "fit", "strip", "box", "sheets"])
def test_the_plan_passes_against_the_file_and_is_drawn(cli, question, cuts):
    cli.write("list", f"width,height,count\n{THIRD},560,3\n683.8,300.000000000001,2\n0.30000000000000004,9,1")
    flags = {"box": "", "strip": "--container 2440"}.get(question, "--container 2440x1220") + f" {cuts} --kerf 3.1"
    result = cli.json(f"{question} list {flags} -o plan.json -o a.html -o a.svg -o a.dxf -o a.csv --work-limit 0.3")
    assert len(result["placements"]) == 6
    cli.run(f"verify list plan.json {flags}")
    cli.run(f"{question} list {flags} --start-from plan.json --time-limit 0")


def test_inches_with_all_the_digits_of_a_float_convert(cli):
    cli.write("list", "Length (in),Width (in)\n23.622047244094488,11.811023622047244")
    assert cli.json("sheets list --container 2440x1220mm --save-stock left.csv")["status"] == "optimal"


def test_a_length_past_the_limit_is_still_refused(cli):
    cli.refuses("solve --container 2000000000.5x5 --item 1x1", "10^9")
