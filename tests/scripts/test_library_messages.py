import re
from pathlib import Path

ENGINE = Path(__file__).resolve().parents[2] / "engine"
# Checkpoints of format 1 store their part in these words.
STORED = {'"--shard "', '"--range "'}


def test_the_library_names_no_flag():
    strings = [
        text for source in ENGINE.rglob("*.[ch]pp") for text in re.findall(r'"(?:[^"\\\n]|\\.)*"', source.read_text())
    ]
    assert {text for text in strings if re.search(r"(?<![-\w(])--[a-z]{2}", text)} == STORED
