"""scikit-build-core, with an sdist that also holds the C++ library, whose sources lie outside this folder."""
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any, Optional

from scikit_build_core import build as _backend

_HERE = Path(__file__).resolve().parent
_CHECKOUT = _HERE.parent.parent
# The sdist has its pyproject.toml at the top, where it needs no backend of ours.
_SETTINGS_AT_THE_TOP = {
    'build-backend = "build_backend"\nbackend-path = ["."]': 'build-backend = "scikit_build_core.build"',
    'cmake.source-dir = "../.."': 'cmake.source-dir = "."',
    'wheel.packages = ["flowfront"]': 'wheel.packages = ["src/python/flowfront"]',
}

if not (_CHECKOUT / "include/flowfront").is_dir():
    raise ImportError("flowfront needs pip 21.3 or later, since an older one builds a copy of this folder alone")


def __getattr__(hook: str) -> Any:
    return getattr(_backend, hook)


def build_sdist(sdist_directory: str, config_settings: Optional[dict[str, Any]] = None) -> str:
    output = os.path.abspath(sdist_directory)
    settings = (_HERE / "pyproject.toml").read_text()
    for here, at_the_top in _SETTINGS_AT_THE_TOP.items():
        settings = settings.replace(here, at_the_top)
    with tempfile.TemporaryDirectory() as scratch:
        left_out = shutil.ignore_patterns("__pycache__", "dist", "pyproject.toml", Path(__file__).name)
        for folder in "include", "src":
            shutil.copytree(_CHECKOUT / folder, Path(scratch, folder), ignore=left_out)
        shutil.copy(_CHECKOUT / "CMakeLists.txt", scratch)
        Path(scratch, "pyproject.toml").write_text(settings)
        os.chdir(scratch)
        try:
            return str(_backend.build_sdist(output, config_settings))
        finally:
            os.chdir(_HERE)
