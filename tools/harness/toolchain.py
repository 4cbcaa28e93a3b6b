"""Finding the compiler under test, its runtime and the installed JDKs."""

import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

OLDEST_JAVA = 17


@dataclass(frozen=True)
class Jdk:
    home: Path
    version: int

    @property
    def java(self) -> Path:
        return self.home / "bin/java"

    @property
    def javac(self) -> Path:
        return self.home / "bin/javac"


def find_mochic() -> Path:
    """$MOCHIC, or else build/mochic in the source tree."""
    default = Path(__file__).resolve().parents[2] / "build/mochic"
    mochic = shutil.which(os.environ.get("MOCHIC") or default)
    if mochic is None:
        sys.exit("cannot find the compiler: build it, or set MOCHIC to its path")
    return Path(mochic).absolute()


def find_runtime(mochic: Path) -> Path:
    """$MOCHI_RUNTIME_JAR, or else the runtime in the compiler's build folder."""
    return Path(os.environ.get("MOCHI_RUNTIME_JAR") or mochic.parent / "runtime-java/mochi-runtime.jar").absolute()


def find_jdks() -> list[Jdk]:
    """Each usable JDK once, starting with the one that mochic would choose."""
    homes = []
    if java_home := os.environ.get("JAVA_HOME"):
        homes.append(Path(java_home))
    if javac := shutil.which("javac"):
        homes.append(Path(javac).resolve().parents[1])
    homes += sorted(Path("/usr/lib/jvm").glob("*"))
    found = [Jdk(home, _version(home)) for home in dict.fromkeys(home.resolve() for home in homes)]
    usable = [jdk for jdk in found if jdk.version >= OLDEST_JAVA and jdk.javac.exists()]
    if not usable:
        sys.exit(f"cannot find a JDK of version {OLDEST_JAVA} or later: install default-jdk-headless")
    return usable


def _version(home: Path) -> int:
    release = home / "release"
    found = re.search(r'^JAVA_VERSION="(\d+)', release.read_text(), re.M) if release.is_file() else None
    return int(found[1]) if found else 0
