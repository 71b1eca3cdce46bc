"""Files that earlier versions wrote. They are never to be made anew."""

import shutil
import subprocess
from decimal import Decimal

import pytest


@pytest.fixture(autouse=True)
def stored(cli):
    shutil.copytree(cli.root / "tests" / "data" / "stored", cli.folder, dirs_exist_ok=True)


def test_a_checkpoint_whose_fingerprint_lacks_the_material_resumes(cli):
    before = cli.read("oak.checkpoint")
    result = cli.json("sheets oak.csv --container 12x11 --checkpoint oak.checkpoint --save-stock left.json")
    assert (result["status"], result["objective"], result["stats"]["nodes"]) == ("optimal", 2, before["nodes"])
    assert cli.read("oak.checkpoint")["fingerprint"] != before["fingerprint"]
    assert {entry["material"] for entry in cli.read("left.json")["stock"][1:]} == {"Oak"}
    cli.write("ash.csv", (cli.folder / "oak.csv").read_text().replace("Oak", "Ash"))
    cli.refuses("sheets ash.csv --container 12x11 --checkpoint oak.checkpoint", "another instance")


def test_a_shard_takes_the_order_of_the_one_that_it_starts_from_and_merges_with_it(cli):
    job = "solve oak.csv --container 12x11 --start-from oak-shard.json"
    assert cli.json(f"{job} --shard 2/2 -o 2.json")["part"]["order"] == cli.read("oak-shard.json")["part"]["order"]
    assert cli.json("merge oak-shard.json 2.json")["status"] == "optimal"
    assert cli.json(f"{job} --shard 2/2 --order sweep-2")["part"]["order"]["name"] == "sweep-2"
    assert cli.json(f"{job} --shard 2/2 --algorithm a2 --time-limit 0")["part"]["order"]["name"] == "a2-1"


def test_what_was_stored_for_rounded_sizes_opens_and_proves_nothing_false(cli):
    job = "thirds.csv --container 1000x100"
    assert cli.json(f"fit {job} --checkpoint thirds.checkpoint")["status"] == "optimal"
    assert "2 pieces" in cli.run(f"verify {job} thirds-result.json").stdout
    assert len(cli.json(f"solve {job} --start-from thirds-result.json")["placements"]) == 3


@pytest.mark.parametrize("question", ["solve", "fit", "strip", "box", "sheets"])
def test_a_certificate_of_version_1_passes(cli, question):
    files = [f"certified-{question}.{extension}" for extension in ("json", "cert")]
    done = subprocess.run([cli.binary.with_name("orthopack-check"), *files], cwd=cli.folder, capture_output=True)
    assert (done.returncode, done.stdout[:7]) == (0, b"Proved:")


def test_a_saved_list_opens_whole(cli):
    document = cli.json("convert --item 1x1 --stock yards-left.csv --decimal comma")
    assert document["unit"] == "yd"
    assert document["stock"] == [
        {"name": "Total", "width": Decimal("20.125"), "height": 10, "count": 1, "cost": 5},
        {"width": 3, "height": 3, "cost": 9},
        {"name": "offcut", "width": Decimal("12.125"), "height": 10, "count": 1, "cost": 0},
    ]
    assert cli.json("sheets --item 12x9 --stock yards-left.csv --save-stock yards-left.csv")["objective"] == 0
