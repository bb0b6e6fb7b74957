"""Installs the packages in the folder that AWB_PACKAGES names, offline and with no Rust on PATH."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

IS_WINDOWS = os.name == "nt"
PACKAGES = Path(os.environ["AWB_PACKAGES"]).resolve()
PATIENCE = 120


def program(name: str, folder: Path | None = None) -> Path:
    found = shutil.which(name, path=folder)
    if found is None:
        raise FileNotFoundError(f"there is no {name} in {folder or 'PATH'}")
    return Path(found)


@dataclass(frozen=True)
class Machine:
    """A user's machine, which has Node.js and Python, and no cache."""

    home: Path
    environment: dict[str, str]

    @staticmethod
    def new(home: Path) -> "Machine":
        if IS_WINDOWS:
            folders = [program("node").parent, program("cmd").parent]
        else:
            # Node.js may share its own folder with Rust.
            folders = [home / "path"]
            folders[0].mkdir()
            for name in ["node", "sh"]:
                (folders[0] / name).symlink_to(program(name))
        environment = {
            **os.environ,
            "PATH": os.pathsep.join(map(str, folders)),
            "XDG_CACHE_HOME": str(home / "cache"),
            "npm_config_cache": str(home / "npm-cache"),
        }
        environment.pop("RUSTC", None)
        return Machine(home, environment)

    def check(self, *command: str | Path) -> None:
        subprocess.run(command, check=True, cwd=self.home, env=self.environment, timeout=PATIENCE)

    def npm(self, *arguments: str | Path) -> None:
        self.check(program("npm"), *arguments, "--offline", "--no-audit", "--no-fund", "--loglevel=error")

    def install_wheel(self) -> Path:
        self.check(sys.executable, "-m", "venv", "python")
        programs = self.home / "python" / ("Scripts" if IS_WINDOWS else "bin")
        self.check(program("pip", programs), "install", "--quiet", "--no-index", "--find-links", PACKAGES, "awb")
        return program("awb", programs)

    def install_in_project(self, pattern: str = "*.tgz") -> Path:
        (self.home / "package.json").write_text("{}")
        self.npm("install", "--ignore-scripts", *PACKAGES.glob(pattern))
        return program("awb", self.home / "node_modules/.bin")

    def install_globally(self) -> Path:
        prefix = self.home / "global"
        self.npm("install", "--global", "--prefix", prefix, *PACKAGES.glob("*.tgz"))
        return program("awb", prefix if IS_WINDOWS else prefix / "bin")
