"""Lengths with too many decimals for the limit."""

import json
from decimal import Decimal

import pytest

THIRD = "333.333333333333"


def test_pieces_and_gaps_go_up_and_the_container_down(cli):
    words = f"solve --container 1000.99999999999x500 --item {THIRD}x100 --gap 0.11111111111 --margin 1.00000000001"
    done = cli.run(words + " --json")
    solved = json.loads(done.stdout, parse_float=str)["instance"]
    assert (solved["container"]["width"], solved["items"][0]["width"]) == ("1000.99999", "333.33334")
    assert (solved["gap"], solved["margin"]) == ("0.11112", "1.00001")
    assert "rounded up" in done.stderr
    assert "any proof, is for those sizes" in done.stderr


@pytest.mark.parametrize("question", ["solve", "fit", "strip", "box", "sheets"])
def test_the_plan_passes_against_the_file(cli, question):
    cli.write("list", f"width,height,count\n{THIRD},560,3\n683.8,300.000000000001,2")
    flags = {"box": "", "strip": "--container 2440"}.get(question, "--container 2440x1220")
    result = cli.json(f"{question} list {flags} -o plan.json --time-limit 1")
    assert len(result["placements"]) == 5
    assert result["instance"]["items"][0]["width"] > Decimal(THIRD)
    cli.run(f"verify list plan.json {flags}")


def test_what_the_limit_allows_is_not_rounded(cli):
    done = cli.run("fit --container 1x1 --item 0.333333333x1x3")
    assert "rounded" not in done.stderr
    assert cli.json(f"convert --item {THIRD}x1")["items"][0]["width"] == Decimal(THIRD)


def test_a_length_past_the_limit_is_still_refused(cli):
    cli.refuses("solve --container 2000000000.5x5 --item 1x1", "10^9")
