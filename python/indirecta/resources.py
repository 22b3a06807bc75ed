"""Where the files that the core shares with the R package are."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent


def resource(relative: str) -> Path:
    """Find a file by its path in the repository: a checkout has it in place, a build bundles it."""
    checkout = _HERE.parent.parent
    in_checkout = _HERE.parent.name == "python" and (checkout / "pyproject.toml").exists()
    return (checkout if in_checkout else _HERE / "bundled") / relative


def version() -> str:
    """The version number, which DESCRIPTION holds for both languages."""
    lines = resource("DESCRIPTION").read_text(encoding="utf-8").splitlines()
    return next(line.split()[1] for line in lines if line.startswith("Version:"))
