import pytest


@pytest.fixture(autouse=True)
def files(cli):
    items = [{"name": 'a "b"', "width": 3, "height": 2}, {"width": 1, "height": 2}]
    cli.write("job.json", {"container": {"width": 7, "height": 4}, "items": items})
    for name, x in (("loose.json", 4.25), ("clash.json", 3.25)):
        placements = [
            {"item": 0, "x": 0.5, "y": 0.333, "width": 3, "height": 2},
            {"item": 1, "x": x, "y": 1, "width": 2, "height": 1, "rotated": True},
        ]
        cli.write(name, {"placements": placements})


def corners(document):
    return [(placement["x"], placement["y"]) for placement in document["placements"]]


def test_verify_names_the_fault(cli):
    assert cli.json("verify job.json loose.json")["legal"]
    assert "overlap" in cli.run("verify job.json clash.json", code=1).stdout
    assert "may not turn" in cli.run("verify job.json loose.json --no-rotation", code=1).stdout


def test_compact_needs_a_legal_layout(cli):
    assert corners(cli.json("compact job.json loose.json")) == [(0, 0), (3, 0)]
    cli.refuses("compact job.json clash.json", "clash.json", "overlap")


def test_encode_compacts_only_if_it_must_and_decode_undoes_it(cli):
    encoded = cli.json("encode job.json loose.json")
    assert encoded["compacted"]
    assert (encoded["x"]["code"], encoded["y"]["code"]) == ([1], [0])
    decoded = cli.json(["decode", "job.json", encoded["index"]])
    assert decoded["legal"]
    assert corners(decoded) == [(0, 0), (3, 0)]
    assert not cli.json(["encode", "job.json", cli.write("tight.json", decoded)])["compacted"]


def test_decode_shows_illegal_candidates_and_knows_the_end(cli):
    assert cli.json("space job.json") == {"a1": str((1 + 15 + 12) * (1 + 21 + 24)), "a2": "40"}
    assert "overlap" in cli.run("decode job.json 4").stdout
    cli.refuses("decode job.json 40", "below 40")


def test_dot_escapes_names(cli):
    dot = cli.run("encode job.json loose.json --dot").stdout
    assert r"a \"b\"" in dot
    assert "x1 -> x2" in dot
