"""Run the tests with each dependency at the lowest version that pyproject.toml allows.

    python scripts/test_lowest_bounds.py [PYTEST OPTIONS]

It installs into .venv-lowest, with the oldest Python that graphres supports if you run it with that one.
"""

import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv-lowest"


def lowest_versions() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = []
    for requirement in [*project["dependencies"], *project["optional-dependencies"]["cluster"]]:
        if not (bound := re.match(r"([^<>=]+)>=([\d.]+)", requirement)):
            sys.exit(f"{requirement} has no lower bound in pyproject.toml.")
        pins.append(f"{bound[1]}=={bound[2]}")
    return pins


def main() -> None:
    venv.create(ENVIRONMENT, with_pip=True)
    python = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin") / "python"
    subprocess.run([python, "-m", "pip", "install", "-q", "-e", ".[dev]", *lowest_versions()], cwd=ROOT, check=True)
    sys.exit(subprocess.run([python, "-m", "pytest", *sys.argv[1:]], cwd=ROOT, check=False).returncode)


if __name__ == "__main__":
    main()
