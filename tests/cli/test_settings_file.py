from decimal import Decimal

import pytest

JOB = "convert --item 3x2 --config my.toml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_type_of_value_means_what_the_flag_does(cli, encoding):
    text = "# Säge\r\nkerf = 3.2\r\nMargin = 1e-5\r\nrotation = false\r\nstages = 2\r\nfirst_cut = 'vertical' # rip\r\n"
    cli.write("my.toml", text.encode(encoding))
    read = cli.json(JOB)
    assert read == cli.json(
        "convert --item 3x2 --kerf 3.2 --margin 0.00001 --no-rotation --stages 2 --first-cut vertical"
    )
    assert read["gap"] == Decimal("3.2")


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("unit = mm", "text in quotes"),
        ("container = 2440x1220", "text in quotes"),
        ("kerf = 3,2", "is not TOML"),
        ("gap = 2", "redefine"),
        ("kerf = 2", '"gap" is given twice'),
        ("[search]", '"search" is a section'),
        ("margin = [1, 2]", "margin: give one number"),
        ("margin = 2026-01-01", "margin: give one number"),
        ("stages = 1.5", 'stages: "1.5" is not allowed'),
        ('checkpoint = "job.ckpt"', "belongs on the command line"),
    ],
)
def test_a_bad_line_is_named(cli, line, phrase):
    cli.write("my.toml", f"gap = 1\n{line}\n")
    cli.refuses(JOB, "my.toml: line 2", phrase)
