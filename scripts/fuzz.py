"""Feed a parser mutated input, guided by coverage, until it fails with anything but an InputError.

    python scripts/fuzz.py TARGET... [--seconds 60] [--findings FOLDER]

It needs the extra `fuzz`. A target is a file in scripts/fuzzing with two functions: `examples()` gives inputs to
start from, as bytes, and `read(data, folder)` parses one and asserts what must hold. An input that fails, takes over
10 seconds or needs over 2 GB is saved in the findings folder. Make it a test.
"""

import argparse
import re
import subprocess
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

TARGETS = sorted(path.stem for path in Path(__file__).with_name("fuzzing").glob("[!_]*.py"))


def compiled_modules() -> list[str]:
    """numba cannot compile a function that counts its own coverage."""
    root = Path(__file__).parent.parent
    paths = [path for path in root.glob("graphres/**/*.py") if re.search(rb"\n@(compiled|.*njit)", path.read_bytes())]
    return [".".join(path.relative_to(root).with_suffix("").parts) for path in paths]


def fuzz(name: str, seconds: int, findings: Path, work: Path) -> None:
    """libFuzzer ends the process when it is done."""
    import atheris

    with atheris.instrument_imports(include=["graphres"], exclude=compiled_modules()):
        from graphres.errors import InputError

        target = import_module(f"fuzzing.{name}")

    def read(data: bytes) -> None:
        with suppress(InputError):
            target.read(data, work)

    (corpus := work / "corpus").mkdir()
    for number, example in enumerate(target.examples()):
        (corpus / str(number)).write_bytes(example)
    limits = [f"-max_total_time={seconds}", "-timeout=10", "-rss_limit_mb=2048", "-max_len=8192"]
    output = [f"-artifact_prefix={findings / name}-", "-verbosity=0", "-print_final_stats=1"]
    atheris.Setup([name, str(corpus), *limits, *output], read)
    atheris.Fuzz()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="+", choices=[*TARGETS, "all"])
    parser.add_argument("--seconds", type=int, default=60, help="for each target")
    parser.add_argument("--findings", type=Path, default=Path())
    parser.add_argument("--work", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.work:
        fuzz(options.targets[0], options.seconds, options.findings, options.work)
    options.findings.mkdir(parents=True, exist_ok=True)
    failed = []
    for name in TARGETS if "all" in options.targets else options.targets:
        print(f"{name}, for {options.seconds} s", flush=True)
        with TemporaryDirectory() as work:
            line = [name, "--seconds", str(options.seconds), "--findings", options.findings, "--work", work]
            if subprocess.run([sys.executable, __file__, *line], check=False).returncode:
                failed.append(name)
    if failed:
        raise SystemExit(f"Failed: {', '.join(failed)}. The inputs are in {options.findings.resolve()}.")


if __name__ == "__main__":
    main()
