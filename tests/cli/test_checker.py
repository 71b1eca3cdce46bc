"""orthopack-check on certificates that are written here, from the manual's definition. Each check has a case."""

import copy
import json
import resource
import subprocess
from decimal import Decimal
from fractions import Fraction

import pytest
from conftest import BIN

QUESTIONS = ["solve", "fit", "strip", "box", "sheets"]
END, TRANSPOSE, SCALE, ASIDE, TREE = range(5)
NO_ROOM, NO_STACKING = 0, 1
NO_FIT, LOW_VALUE = 0, 1


def numbers(values):
    out = bytearray()
    for value in values:
        while value >= 128:
            out.append(value & 127 | 128)
            value >>= 7
        out.append(value)
    return bytes(out)


def sealed(content):
    checksum = 0xCBF29CE484222325
    for byte in content:
        checksum = (checksum ^ byte) * 0x100000001B3 % 2**64
    return b"orthopack certificate 1\n" + content + checksum.to_bytes(8, "little")


def job(result, unit="1", value_unit="1"):
    def exact(number):
        return Fraction(Decimal(str(number)))

    instance, question = result["instance"], result["command"]
    gap, margin = (exact(instance.get(key, 0)) for key in ("gap", "margin"))
    found = {"box": ("width", "height"), "strip": ("height",)}.get(question, ())
    room = [
        0 if side in found else max(0, exact(instance["container"][side]) + gap - 2 * margin) // exact(unit)
        for side in ("width", "height")
    ]
    values = [QUESTIONS.index(question), *room, len(instance["items"])]
    for item in instance["items"]:
        sides = [min(2**31, (exact(item[side]) + gap) // exact(unit)) for side in ("width", "height")]
        turns = instance.get("rotation", True) and item.get("rotate", True) and sides[0] != sides[1]
        count = item.get("count", 1)
        count = room[0] * room[1] // (sides[0] * sides[1]) if count == "unlimited" else count
        values += [*(sorted(sides) if turns else sides), int(turns), count]
        if question == "solve":
            value = exact(item.get("value", exact(item["width"]) * exact(item["height"])))
            values += [item.get("min_count", 0), -(-value // exact(value_unit))]
    return f"{unit}\n{value_unit}\n".encode() + numbers(values)


def claim(command, container, items, bound=None, **instance):
    """Of no layout at all, or of a bound. An item is its width, its height, and perhaps its count and other keys."""
    rows = [{"width": w, "height": h, "count": rest[0] if rest else 1, **dict(*rest[1:])} for w, h, *rest in items]
    sides = container if isinstance(container, dict) else dict(zip(("width", "height"), container, strict=False))
    return {
        "format": 1,
        "command": command,
        "status": "infeasible" if bound is None else "unknown",
        "bound": bound,
        "placements": [],
        "instance": {"container": sides, "rotation": False, "items": rows, **instance},
    }


@pytest.fixture
def check(tmp_path):
    """Takes a result or its text, and a proof's numbers or a whole file. Gives the exit status and the message."""

    def run(result, proof, **units):
        text = json.dumps(result) if isinstance(result, dict) else result
        (tmp_path / "result").write_bytes(text.encode() if isinstance(text, str) else text)
        file = proof if isinstance(proof, bytes) else sealed(job(result, **units) + numbers(proof))
        (tmp_path / "proof").write_bytes(file)
        done = subprocess.run(
            [BIN / "orthopack-check", "result", "proof"], cwd=tmp_path, capture_output=True, timeout=60
        )
        return done.returncode, (done.stdout + done.stderr).decode()

    return run


def assert_verdict(verdict, code, phrase):
    assert verdict[1].startswith(("Proved: ", "Not proved: ", "Unreadable: ")[code]), verdict[1]
    assert phrase in verdict[1]
    assert verdict[0] == code


def edited(result, changes):
    result = copy.deepcopy(result)
    for path, value in changes.items():
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
        place = result
        for key in parents:
            place = place[key]
        place[last] = value
    return result


def laid_out(command):
    """Two pieces side by side, with a gap and a margin of 1. The layout is legal, and claims nothing of note."""
    result = claim(command, (8, 8), [(2, 3), (3, 2)], gap=1, margin=1)
    placements = [
        {"item": 0, "x": 1, "y": 1, "width": 2, "height": 3},
        {"item": 1, "x": 4, "y": 1, "width": 3, "height": 2},
    ]
    bound = {"solve": 12, "fit": None}.get(command, 0)
    status = "optimal" if command == "fit" else "feasible"
    return {
        **result,
        "status": status,
        "bound": bound,
        "placements": placements,
        "container": {"width": 8, "height": 8},
    }


EMPTY_PROOFS = {"solve": [1, END, 13, LOW_VALUE, 0], "fit": [0], "strip": [0], "box": [0], "sheets": [END]}


@pytest.mark.parametrize("command", QUESTIONS)
def test_a_legal_layout_passes(check, command):
    assert_verdict(check(laid_out(command), EMPTY_PROOFS[command]), 0, "the layout is legal")


@pytest.mark.parametrize(
    ("command", "changes", "phrase"),
    [
        ("fit", {"placements.1.item": 2}, "of no item"),
        ("fit", {"placements.1.item": None}, "of no item"),
        ("fit", {"placements.1.rotated": True, "placements.1.width": 2, "placements.1.height": 3}, "may not turn"),
        (
            "fit",
            {"placements.1.rotated": True, "instance.rotation": True, "instance.items.1.rotate": False},
            "may not turn",
        ),
        ("fit", {"placements.1.width": 2}, "wrong width"),
        ("fit", {"placements.1.height": 1}, "wrong height"),
        ("fit", {"placements.1.sheet": 1}, "second sheet"),
        ("fit", {"placements.0.x": 0.999}, "in the margin"),
        ("fit", {"placements.0.y": 0.999}, "in the margin"),
        ("fit", {"placements.1.x": 4.001}, "too far right"),
        ("fit", {"placements.1.y": 5.001}, "too far up"),
        ("fit", {"placements.1.x": 3.999}, "overlap"),
        ("fit", {"placements.1.x": 2, "placements.1.y": 4.999}, "overlap"),
        ("fit", {"placements.1.x": 2, "placements.0.y": 3.999}, "overlap"),
        ("sheets", {"placements.1.x": 1}, "overlap"),
        ("fit", {"instance.items.0.count": 2}, "too seldom"),
        ("solve", {"instance.items.0.count": 2, "instance.items.0.min_count": 2}, "too seldom"),
        ("solve", {"instance.items.0.count": 0}, "too often"),
        ("solve", {"objective": 13}, "objective is 12,"),
        ("solve", {"objective": 11}, "objective is 12,"),
        ("sheets", {"objective": 1, "placements.1.sheet": 7}, "objective is 2,"),
        ("strip", {"objective": 5}, "objective is 8,"),
        ("box", {"objective": 40}, "objective is 64,"),
        ("box", {"placements": [], "instance.items": [], "container.width": 1}, "smaller than its margins"),
        ("box", {"instance.container.max_width": 7}, "larger than allowed"),
        ("strip", {"instance.container.max_height": 7}, "larger than allowed"),
        ("box", {"instance.container.power_of_two": True, "container.height": 6}, "no power of two"),
        ("box", {"instance.container.square": True, "container.height": 6}, "not square"),
        ("strip", {"instance.container.width": 7, "container.width": None}, "too far right"),
        ("strip", {"container.width": 9}, "not that of its instance"),
        ("solve", {"container.height": 9}, "not that of its instance"),
        ("fit", {"status": "infeasible"}, "but one is given"),
        ("solve", {"status": "unknown", "placements": [], "objective": 12}, "but one is given"),
        ("solve", {"bound": None}, "neither a proof nor a bound"),
        ("solve", {"bound": 11.99}, "shows only that no layout beats a value of 12"),
        ("strip", {"status": "optimal"}, "a height of 8, but"),
        ("box", {"status": "optimal", "bound": None}, "an area of 64, but"),
        ("sheets", {"bound": 2}, "shows only that no layout beats a number of sheets of 1"),
    ],
)
def test_a_fault_of_the_layout_or_the_claim_is_not_proved(check, command, changes, phrase):
    assert_verdict(check(edited(laid_out(command), changes), EMPTY_PROOFS[command]), 1, phrase)


@pytest.mark.parametrize(
    "changes",
    [
        {"format": None, "container": None},
        {"instance.stock": None, "instance.guillotine": False, "instance.partial": False},
        {"instance.items.0.material": ""},
        {"instance.items.0.notes": {"width": "9"}, "stats": {"gap": [[{"gap": [0] * 2_000_000}]]}},
    ],
)
def test_what_changes_nothing_is_passed_over(check, changes):
    assert check(edited(laid_out("fit"), changes), [0])[0] == 0


def test_the_verdict_names_the_limits_that_it_rests_on(check):
    result = claim("box", {"max_width": 7, "max_height": 9, "square": True, "power_of_two": True}, [(5, 5)])
    assert check(result, [0]) == (
        0,
        "Proved: no layout exists.\nItems: 1, of which 0 may turn. Gap: 0. Margin: 0. Width: at most 7. "
        "Height: at most 9. Only square boxes count. Only sides that are powers of two count.\n",
    )


def test_a_strip_ignores_the_limits_of_a_box(check):
    result = claim("strip", {"width": 10, "max_width": 1, "square": True, "power_of_two": True}, [(6, 6)], bound=7)
    assert_verdict(check(result, [0]), 1, "only that no layout beats a height of 6")


def test_only_a_result_that_is_not_optimal_may_state_a_long_objective_a_little_worse(check):
    result = edited(laid_out("solve"), {"instance.items.0.value": 10**18, "bound": 10**18 + 6})
    proof = [1, END, 10**18 + 7, LOW_VALUE, 0]
    assert check({**result, "objective": 10**18}, proof)[0] == 0
    for changes in ({"objective": 10**18 + 7}, {"objective": 10**18 - 10}, {"objective": 10**18, "status": "optimal"}):
        assert_verdict(check({**result, **changes}, proof), 1, "not as stated")


@pytest.mark.parametrize(
    ("changes", "phrase"),
    [
        ({"format": 2}, "format 1"),
        ({"command": "pack"}, '"command" is missing or unknown'),
        ({"status": None}, '"status" is missing or unknown'),
        ({"instance": None}, '"instance" is missing'),
        ({"instance.gap": "1"}, '"gap" is missing, or is of the wrong type'),
        ({"instance.rotation": "no"}, '"rotation" is missing, or is of the wrong type'),
        ({"instance.items.0.count": "unlimited"}, '"count" is missing, or is of the wrong type'),
        ({"instance.items.0": 3}, "lacks an object"),
        ({"instance.guillotine": True}, '"guillotine", which no certificate covers'),
        ({"instance.stock": []}, '"stock", which no'),
        ({"instance.container.blocked": []}, '"blocked", which no'),
        ({"instance.items.0.\x1b[2J": 1}, '"\\u001b[2J", which no'),
        ({"instance.items.0.material": "oak"}, "several materials"),
        ({"instance.items.0.width": 0}, "no area"),
        ({"instance.items.0.count": 1.5}, "decimal places"),
        ({"instance.items.0.count": 2**31 + 1}, '"count" is above 2^31'),
        ({"instance.gap": -1}, "negative"),
        ({"instance.gap": 1e-19}, "too many decimal places"),
        ({"instance.gap": 10**20}, "too large"),
        ({"instance.items": [0] * 200_001}, "more than 200,000 items"),
        ({"placements": [0] * 100_001}, "more than 100,000 pieces"),
        ({"history": [0] * 1_810_000}, "more than 1,810,000 values"),
        ({"instance.offcuts": [{"width": 9}]}, '"offcuts", which no'),
        ({"status": "unknown", "placements": [], "bound": 0}, "fit has no objective and no bound"),
        ({"objective": 0}, "fit has no objective and no bound"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_result_that_cannot_be_taken_whole_is_unreadable(check, changes, phrase):
    result = laid_out("fit")
    assert_verdict(check(edited(result, changes), sealed(job(result) + b"\0")), 2, phrase)


@pytest.mark.parametrize(
    ("change", "code", "phrase"),
    [
        (lambda text: "\ufeff// A comment\r\n" + text.replace('"gap": 1', '"gap": 0.10E+1'), 0, "legal"),
        (lambda text: text.replace('"gap": 1', '"gap": 1e-00000'), 2, "exponent is too long"),
        (lambda text: text.replace('"gap": 1', '"gap": 9, "gap": 1'), 2, "repeats a key"),
        (lambda text: text[:-1], 2, "not JSON in UTF-8"),
        (lambda text: text + "{}", 2, "not JSON in UTF-8"),
        (lambda text: text + "\0{}", 2, "zero byte"),
        (lambda text: text.encode("utf-16"), 2, "save it in UTF-8"),
        (lambda text: text[:-1] + ', "deep": ' + "[" * 100 + "]" * 100 + "}", 2, "64 levels"),
        (lambda text: text + " " * (64 << 20), 2, "larger than 64 MiB"),
    ],
)
def test_the_text_of_a_result(check, change, code, phrase):
    result = laid_out("fit")
    assert_verdict(check(change(json.dumps(result)), sealed(job(result) + b"\0")), code, phrase)


TOO_MANY = claim("fit", (5, 5), [(3, 3, 3)])
VALID = job(TOO_MANY) + numbers([1, END])


@pytest.mark.parametrize(
    ("file", "code", "phrase"),
    [
        (sealed(VALID), 0, "no layout exists"),
        (b"", 2, "is no certificate"),
        (b"x" + sealed(VALID)[1:], 2, "is no certificate"),
        (sealed(VALID).replace(b"certificate 1", b"certificate 2"), 2, "not of version 1"),
        (sealed(VALID)[:-1] + b"x", 2, "cut short or altered"),
        (sealed(VALID)[:-1], 2, "cut short or altered"),
        (sealed(VALID[:-1]), 2, "ends too early"),
        (sealed(VALID + b"\0"), 2, "goes on after its proof"),
        (sealed(b"0" * 100 + VALID), 2, "line of the certificate is too long"),
        (sealed(VALID[:-1] + b"\x80" * 9 + b"\0"), 2, "number in the certificate is too long"),
        (sealed(b"0" + VALID[1:]), 2, "unit of the certificate is 0"),
        (sealed(b"1\n0" + VALID[3:]), 2, "unit of the certificate is 0"),
        (sealed(b"one" + VALID[1:]), 2, "not written in digits"),
        (sealed(job(claim("fit", (5, 4), [(3, 3, 3)])) + numbers([1, END])), 1, "for another instance"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_frame_of_a_certificate(check, file, code, phrase):
    assert_verdict(check(TOO_MANY, file), code, phrase)


TWO_SQUARES = claim("fit", (5, 5), [(3, 3, 2)])
SIDE_BY_SIDE = claim("fit", (6, 5), [(3, 3, 2)])
CHOICE = claim("solve", (5, 5), [(3, 3, 2), (2, 2)], bound=13)
CHOICE_PROOF = [1, END, 14, 2, 2, NO_FIT, SCALE, 1, 1, TRANSPOSE, SCALE, 1, 1, END, LOW_VALUE, 0, LOW_VALUE, 0]
TURNING = {"rotation": True}
POWERS = [(2**power, 1) for power in range(22)]


@pytest.mark.parametrize(
    ("result", "proof", "code", "phrase"),
    [
        # Sets
        (TWO_SQUARES, [0], 1, "shows only that the pieces may fit"),
        (claim("fit", (6, 3), [(3, 3, 2)]), [1, END], 1, "fit by their area"),
        (claim("fit", (5, 9), [(6, 1)]), [1, END], 0, "no layout exists"),
        (claim("fit", (5, 9), [(6, 1)]), [1, TREE], 1, "out of range"),
        (claim("fit", (5, 9), [(6, 1)], **TURNING), [1, END], 1, "fit by their area"),
        (TWO_SQUARES, [1, SCALE, 1, 1, TRANSPOSE, SCALE, 1, 1, END], 0, "no layout exists"),
        (SIDE_BY_SIDE, [1, SCALE, 1, 1, TRANSPOSE, SCALE, 1, 1, END], 1, "not conservative"),
        (claim("fit", (2**22, 9), POWERS), [1, SCALE, 2**22, *(w for w, _ in POWERS)], 2, "2^20 rows at once"),
        (claim("fit", (20000, 9), [(1, 1, 20000)]), [1, SCALE, 20000, 1], 2, "2^26 rows in all"),
        (claim("fit", (5, 3), [(3, 3), (3, 1)]), [1, ASIDE, 0, END], 0, "no layout exists"),
        (claim("fit", (5, 4), [(3, 3), (3, 1)]), [1, ASIDE, 0, END], 1, "need not span"),
        (
            claim("fit", (3, 3), [(1, 3), (3, 1, 1, {"rotate": False})], **TURNING),
            [1, ASIDE, 0, END],
            1,
            "need not span",
        ),
        (TWO_SQUARES, [1, ASIDE, 1], 1, "out of range"),
        (TWO_SQUARES, [1, 5], 1, "out of range"),
        # Trees
        (TWO_SQUARES, [1, TREE, 0, 2, 0, 0, NO_ROOM], 0, "no layout exists"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, NO_ROOM], 1, "have room at a leaf"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, NO_STACKING], 1, "can be stacked at a leaf"),
        (SIDE_BY_SIDE, [1, TREE, 0, 3, 0, 0, 0, NO_ROOM], 1, "a piece that the set lacks"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, 4, 8, NO_ROOM, NO_ROOM], 1, "have room at a leaf"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, 4, 9, NO_ROOM, NO_ROOM], 1, "have room at a leaf"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, 3, NO_ROOM, NO_ROOM], 1, "have room at a leaf"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 1], 1, "out of range"),
        (SIDE_BY_SIDE, [1, TREE, 0, 2, 0, 0, 6], 1, "out of range"),
        (SIDE_BY_SIDE, [1, TREE, 0, 129], 1, "out of range"),
        (TWO_SQUARES, [1, TREE, 0, 2, 0, 0, *[3] * 5000, *[NO_ROOM] * 5001], 0, "no layout exists"),
        (TWO_SQUARES, [1, TREE, 0, 2, 0, 0, *[3] * 5001, *[NO_ROOM] * 5002], 2, "5,000 splits deep"),
        (claim("fit", (2**22, 9), POWERS), [1, TREE, 1, 22, *range(22)], 2, "4,096 distances"),
        # solve
        (CHOICE, CHOICE_PROOF, 0, "no layout beats a value of 13"),
        ({**CHOICE, "bound": 12}, [1, END, 13, *CHOICE_PROOF[3:]], 1, "a leaf may be worth more"),
        (CHOICE, [1, END, 14, LOW_VALUE, 0], 1, "a leaf may be worth more"),
        (CHOICE, [1, END, 14, 2, NO_FIT, END], 1, "fit by their area"),
        (CHOICE, [1, END, 14, LOW_VALUE, 1], 1, "out of range"),
        (CHOICE, [1, END, 14, 4], 1, "out of range"),
        (
            claim("solve", (5, 5), [(4, 4, 1, {"value": 1}), (4, 4, 1, {"value": 10})], bound=5),
            [1, END, 6, 2, 3, *[LOW_VALUE, 0] * 3],
            1,
            "a leaf may be worth more",
        ),
        (CHOICE, [17], 1, "out of range"),
        (CHOICE, [1, END, 14, *[2] * 1_000_001], 2, "1,000,000 splits deep"),
        (claim("solve", (5, 5), [(3, 3, 3, {"min_count": 3})]), [1, END, 0, LOW_VALUE, 0], 0, "no layout exists"),
        (claim("solve", (5, 5), [(6, 6)]), [1, END, 0, LOW_VALUE, 0], 1, "a leaf may be worth more"),
        (claim("solve", (5, 5), [(2, 2, "unlimited")], bound=23), [1, END, 24, LOW_VALUE, 0], 1, "may be worth more"),
        (claim("solve", (10**6, 10**6), [(1, 1, "unlimited")], bound=1), [], 2, "more than 2^31 copies"),
        (claim("solve", (5, 5), [(1, 1, 1, {"value": 2**62})], bound=1), [], 1, "too fine for a value"),
        (claim("fit", (2**31 + 1, 5), [(1, 6)]), [1, END], 1, "too fine for the container"),
        (claim("fit", (5, 5), [(0.5, 6)]), [1, END], 1, "too coarse for a piece"),
        # strip and box
        (claim("strip", (5,), [(3, 3, 2)], bound=6), [5, 5, TREE, 0, 2, 0, 0, NO_ROOM, 0], 0, "a height of 6"),
        (claim("strip", (6,), [(3, 3, 2)], bound=6), [5, 5, TREE, 0, 2, 0, 0, NO_ROOM, 0], 1, "a height of 3"),
        (claim("strip", (6,), [(3, 3, 2)], bound=6), [6, 5, END, 0], 1, "fit by their area"),
        (claim("strip", (2,), [(3, 3)]), [0], 0, "no layout exists"),
        (claim("strip", (3,), [(3, 3)]), [0], 1, "claims that no layout exists"),
        (claim("box", {}, [(3, 1), (1, 3)], bound=10), [3, 3, ASIDE, 1, END, 0], 0, "an area of 10"),
        (
            claim("box", {}, [(3, 1), (1, 3)], bound=13),
            [3, 3, ASIDE, 1, END, 0],
            1,
            "only that no layout beats an area of 12",
        ),
        (claim("box", {"square": True}, [(3, 1)], bound=10), [0], 1, "only that no layout beats an area of 9"),
        (claim("box", {"power_of_two": True}, [(3, 1)], bound=5), [0], 1, "only that no layout beats an area of 4"),
        (claim("box", {"max_height": 1}, [(1, 3)], **TURNING), [0], 1, "only that no layout beats an area of 3"),
        (claim("box", {"max_height": 1}, [(3, 1)]), [0], 1, "only that no layout beats an area of 3"),
        (claim("box", {}, [(3, 1)], bound=16, gap=4, margin=1), [0], 1, "only that no layout beats an area of 15"),
        # sheets
        (claim("sheets", (5, 5), [(3, 3, 4)], bound=4), [SCALE, 1, 1, TRANSPOSE, SCALE, 1, 1, END], 0, "sheets of 4"),
        (claim("sheets", (5, 5), [(3, 3, 4)], bound=4), [END], 1, "only that no layout beats a number of sheets of 2"),
        (claim("sheets", (6, 3), [(3, 3, 4)], bound=3), [END], 1, "only that no layout beats a number of sheets of 2"),
        (claim("sheets", (5, 3), [(3, 3, 4)], bound=4), [ASIDE, 0, END], 1, "out of range"),
        (claim("sheets", (5, 5), [(3, 3)], bound=1), [SCALE, 0, 0, END], 1, "a number of sheets of 0"),
        (claim("sheets", (5, 5), [(6, 3)]), [], 0, "no layout exists"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_steps_of_a_proof(check, result, proof, code, phrase):
    assert_verdict(check(result, proof), code, phrase)


def test_a_coarse_unit_only_weakens_a_proof(check):
    thirds = claim("fit", (10, 1), [(3.4, 1, 3)])
    assert_verdict(check(thirds, [1, END], unit="0.2"), 0, "no layout exists")
    assert_verdict(check(thirds, [1, END], unit="1"), 1, "fit by their area")
    valued = claim("solve", (5, 5), [(1, 1, 1, {"value": 2.5})], bound=2)
    assert_verdict(check(valued, [1, END, 3, LOW_VALUE, 0]), 1, "may be worth more")
    assert_verdict(check({**valued, "bound": 4}, [1, END, 3, LOW_VALUE, 0], value_unit="2"), 0, "a value of 4")


def test_usage_missing_files_and_pipes(check, tmp_path):
    def run(*words, stdin=b""):
        done = subprocess.run([BIN / "orthopack-check", *words], cwd=tmp_path, capture_output=True, input=stdin)
        return done.returncode, (done.stdout + done.stderr).decode()

    check(TOO_MANY, [1, END])
    assert (run("--help")[0], run()[0], run("result")[0]) == (0, 2, 2)
    assert_verdict(run("result", "none"), 2, '"none" cannot be opened')
    assert_verdict(run("proof", "result"), 2, "the result")
    assert run(".", "proof")[0] == run("result", ".")[0] == 2
    assert_verdict(run("result", "/dev/stdin", stdin=sealed(VALID)), 2, "cannot be a pipe")
    assert run("/dev/stdin", "proof", stdin=json.dumps(TOO_MANY).encode())[0] == 0


@pytest.mark.skipif("asan" in str(BIN), reason="AddressSanitizer reserves far more")
def test_a_certificate_is_streamed(tmp_path):
    size = 60 << 20
    (tmp_path / "result").write_text(json.dumps(TOO_MANY))
    with open(tmp_path / "proof", "wb") as file:
        file.write(sealed(VALID))
        file.truncate(size)
    done = subprocess.run(
        [BIN / "orthopack-check", "result", "proof"],
        cwd=tmp_path,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (size // 2, size // 2)),
    )
    assert_verdict((done.returncode, done.stderr.decode()), 2, "cut short or altered")
