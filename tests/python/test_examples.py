import pytest
from documented_examples import examples

EXAMPLES = examples()


def test_the_manual_has_examples():
    assert "orthopack.sheets(" in EXAMPLES["python_1"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_documented_example_runs(name):
    exec(compile(EXAMPLES[name], name, "exec"), {"__name__": "__main__"})
