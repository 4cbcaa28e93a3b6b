"""Running generated programs through mochic, and saving those that it gets wrong."""

import re
import shlex
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from random import Random

from harness.case import Case
from harness.configuration import BACKENDS, CLOSURES, LEVELS, PIPELINES, Configuration
from harness.toolchain import Jdk
from harness.trials import Rig, Trial

from .evaluator import expect
from .generator import generate
from .printer import source
from .shrinker import Sample, shrink

CONFIGURATIONS = [Configuration(*parts) for parts in product(LEVELS, PIPELINES, CLOSURES, BACKENDS)]
BACKEND_WEIGHTS = {"direct": 9, "javac": 1}


@dataclass(frozen=True)
class Finding:
    seed: int
    jdk: Jdk
    fault: str


def symptom(fault: str | None) -> str:
    """What two reports of one fault have in common: no paths, places, names or values."""
    kind, _, detail = (fault or "").partition("\n")[0].partition(":")
    return kind if kind.startswith("wrong") else kind + re.sub(r"\S*[/\d]\S*|'.*?'|`.*?`|\".*?\"", "", detail)


def write_case(stem: Path, sample: Sample) -> Case:
    """Write a program in the form of the tests in t/programs."""
    program, expectation = sample
    stem.with_suffix(".mochi").write_text(source(program), "utf-8")
    stem.with_suffix(".out").write_text(expectation.out, "utf-8")
    if expectation.error:
        stem.with_suffix(".err").write_text(expectation.error + "\n", "utf-8")
    else:
        stem.with_suffix(".err").unlink(missing_ok=True)
    return Case.load(stem.with_suffix(".mochi"))


@dataclass(frozen=True)
class Campaign:
    rig: Rig
    features: Sequence[str]
    configurations: Sequence[Configuration]

    def configuration(self, seed: int) -> Configuration:
        weights = [BACKEND_WEIGHTS[configuration.backend] for configuration in self.configurations]
        return Random(f"configuration {seed}").choices(self.configurations, weights)[0]

    def faults(self, samples: Sequence[tuple[Sample, Configuration]], jdk: Jdk) -> list[str | None]:
        with tempfile.TemporaryDirectory(prefix="mochic-fuzz-") as folder:
            trials = [
                Trial(write_case(Path(folder, f"p{number}"), sample), configuration)
                for number, (sample, configuration) in enumerate(samples)
            ]
            return self.rig.run(trials, [jdk])[jdk]

    def search(self, seeds: range, jdk: Jdk) -> list[Finding]:
        samples = [(generate(seed, self.features), self.configuration(seed)) for seed in seeds]
        return [Finding(seed, jdk, fault) for seed, fault in zip(seeds, self.faults(samples, jdk)) if fault]

    def save(self, finding: Finding, folder: Path) -> Path:
        return self._save(finding, generate(finding.seed, self.features), folder / f"seed{finding.seed}")

    def save_shrunk(self, finding: Finding, folder: Path) -> Path:
        configuration = self.configuration(finding.seed)

        def shows_fault(samples: Sequence[Sample]) -> list[bool]:
            faults = self.faults([(sample, configuration) for sample in samples], finding.jdk)
            return [symptom(fault) == symptom(finding.fault) for fault in faults]

        program = shrink(generate(finding.seed, self.features)[0], shows_fault)
        return self._save(finding, (program, expect(program)), folder / f"seed{finding.seed}_small")

    def _save(self, finding: Finding, sample: Sample, stem: Path) -> Path:
        """Write the case, and beside it the command that runs it."""
        stem.parent.mkdir(parents=True, exist_ok=True)
        path = write_case(stem, sample).source
        command = [str(self.rig.mochic), "run", *self.configuration(finding.seed).flags, str(path.absolute())]
        stem.with_suffix(".sh").write_text(f"JAVA_HOME={shlex.quote(str(finding.jdk.home))} {shlex.join(command)}\n")
        return path
