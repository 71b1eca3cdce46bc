import pytest

ITEM = '{"container": {"width": 9, "height": 9}, "items": [{"width": 1, "height": 1}, {%s}]}'
SMALL = "solve --container 5x5 --item 3x2 "


@pytest.mark.parametrize(
    ("content", "phrases"),
    [
        ('{\n"items": [,]}', ["line 2", "broken JSON"]),
        ("", ["empty"]),
        (b"\x89PNG\0\0\0\r", ["not text"]),
        (ITEM % '"widht": 1, "height": 1', ["items[1]", '"widht"', 'did you mean "width"']),
        (ITEM % '"width": 0, "height": 1', ["items[1]", "width", "greater than 0"]),
        (ITEM % '"width": 1, "height": -2', ["items[1]", "height", "-2"]),
        (ITEM % '"width": "wide", "height": 1', ["items[1]", "width", "a number"]),
        (ITEM % '"width": 1e999, "height": 1', ["line 1"]),
        (ITEM % '"width": 1', ["items[1]", '"height" is missing']),
        (ITEM % '"width": 1, "height": 1, "width": 2', ["items[1]", "twice"]),
        (ITEM % '"width": 1, "height": 1, "count": 1.5', ["count", "whole number"]),
        (ITEM % '"width": 1, "height": 1, "count": -1', ["count", "whole number"]),
        (ITEM % '"width": 1, "height": 1, "min_count": 2', ["min_count 2 is above count 1"]),
        (ITEM % '"width": 1, "height": 1, "value": 5e18', ["2^62"]),
        (ITEM % '"width": 1, "height": 1, "count": 100000', ["100,000"]),
        (ITEM % '"width": 1000000001, "height": 1', ["items[1]", "10^9"]),
        ('{"items": []}', ["container"]),
        ('{"items": ' + "[" * 64, ["64"]),
    ],
    ids=lambda value: "" if isinstance(value, list) else repr(value[-40:]),
)
def test_bad_files(cli, content, phrases):
    cli.refuses(["solve", cli.write("job.json", content)], "job.json", *phrases)


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (SMALL + "--threads -1", "--threads"),
        (SMALL + "--threads 0", "--threads"),
        (SMALL + "--grain 0", "--grain"),
        (SMALL + "--grain vertical", "Grain column"),
        ("convert --item 3x2 --grain h", "Grain column"),
        (SMALL + "--stall 0", "stall"),
        (SMALL + "--within -1", "--within"),
        ("fit --container 5x5 --item 3x2 --within 5", "--within does not apply"),
        (SMALL + "--time-limit soon", "--time-limit"),
        (SMALL + "--partitioner fast", "affinity"),
        (SMALL + "--margin 2.5", "no room"),
        (SMALL + "--item 3", "WIDTHxHEIGHT"),
        (SMALL + "--thread 2", "did you mean --threads"),
        (SMALL + "--dot", "--dot does not apply"),
        (SMALL + "--algorithm a2 --range 2:1", "after the end"),
        (SMALL + "--algorithm a2 --range 0:3", "past the end"),
        (SMALL + "-o out.txt", "unknown format"),
        ("solve --container 99x99 --item 3x2x1001 --algorithm a2", "1,000 pieces"),
        ("solve absent.json", "absent.json"),
        ("solve .", "cannot read"),
        ("solve", "no instance"),
        ("slove", '"solve"'),
        ("", "no command"),
    ],
)
def test_bad_usage(cli, words, phrase):
    cli.refuses(words, phrase)


def test_bad_settings_name_their_origin(cli):
    cli.write("my.toml", "grain = 5\nthreds = 2\n")
    cli.refuses(SMALL + "--config my.toml", "my.toml: line 2", '"threads"')
    cli.refuses(SMALL, "ORTHOPACK_GRAIN", env={"ORTHOPACK_GRAIN": "x"})


def test_a_file_past_the_size_limit(cli):
    with open(cli.folder / "huge.json", "wb") as huge:
        huge.truncate(64 * 2**20 + 1)
    cli.refuses("solve huge.json", "64 MiB")


def test_bad_outputs_are_reported_before_an_endless_search(cli):
    cli.run("generate --items 40 -o job.json")
    cli.refuses("solve job.json -o absent/out.json", "absent/out.json", "cannot write")
    cli.refuses("solve job.json -o ./job.json", "overwrite the input")
    assert [path.name for path in cli.folder.iterdir()] == ["job.json"]
