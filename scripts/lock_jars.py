"""Rebuild graphres/store/server/jars.json, the list of Neo4j's jars and their checksums. Needs Maven.

Usage: python scripts/lock_jars.py
"""

import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from graphres.store.server.jars import LOCK_FILE, Jar

ROOTS = ("org.neo4j:neo4j:5.26.30", "org.neo4j.client:neo4j-browser:5.24.0")

_LIST_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:list"
_DEPENDENCY = "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"
_POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>graphres</groupId><artifactId>server</artifactId><version>0</version>
<dependencies>{}</dependencies></project>"""
# group:artifact:jar[:classifier]:version:scope:path, and then perhaps a module name.
_LISTED = re.compile(r"^\s*([^:\s]+):([^:]+):jar:(?:([^:]+):)?([^:]+):(?:compile|runtime):(.+?\.jar)", re.MULTILINE)


def resolve(maven: str) -> list[Jar]:
    with tempfile.TemporaryDirectory() as scratch:
        dependencies = "".join(_DEPENDENCY.format(*root.split(":")) for root in ROOTS)
        Path(scratch, "pom.xml").write_text(_POM.format(dependencies), encoding="utf-8")
        options = ["-DincludeScope=runtime", "-DoutputAbsoluteArtifactFilename=true", "-DoutputFile=list.txt"]
        subprocess.run([maven, "-B", "-q", "--strict-checksums", _LIST_GOAL, *options], cwd=scratch, check=True)
        listing = Path(scratch, "list.txt").read_text(encoding="utf-8")
    jars = []
    for group, artifact, classifier, version, path in sorted(_LISTED.findall(listing)):
        content = Path(path).read_bytes()
        jars.append(Jar(group, artifact, version, classifier, len(content), hashlib.sha256(content).hexdigest()))
    return jars


def main() -> None:
    jars = resolve(shutil.which("mvn") or sys.exit("Maven (mvn) is not on the PATH."))
    # One jar to a line, so that an upgrade reads well as a diff.
    lines = ",\n".join(json.dumps(asdict(jar)) for jar in jars)
    LOCK_FILE.write_text(f'{{"format": 1, "jars": [\n{lines}\n]}}\n', encoding="utf-8", newline="\n")
    print(f"Locked {len(jars)} jars, {sum(jar.size for jar in jars) / 1e6:.0f} MB.")


if __name__ == "__main__":
    main()
