from importlib import import_module
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).parent.parent / "scripts"


@pytest.mark.parametrize("name", sorted(path.stem for path in SCRIPTS.glob("fuzzing/[!_]*.py")))
def test_a_target_reads_its_own_examples(name, monkeypatch, tmp_path):
    """An example that is refused would start the fuzzer at the door."""
    monkeypatch.syspath_prepend(SCRIPTS)
    target = import_module(f"fuzzing.{name}")
    examples = target.examples()
    assert examples
    for example in examples:
        target.read(example, tmp_path)
