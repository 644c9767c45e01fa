"""Prints the notices for everything that is linked into the packages: notices.py PROJECT_ASSETS_JSON

The list is NuGet's own record of the build, and the texts are those of the installed packages, so neither can go stale. A
package whose licence cannot be found stops the packaging.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

COMPILER = "Microsoft.DotNet.ILCompiler"
RUNTIME = "Microsoft.NETCore.App.Runtime.NativeAOT.linux-x64"
BUILD_TOOLS = (COMPILER, "Microsoft.NET.ILLink.Tasks")
CADICAL = Path("/usr/share/doc/libcadical-dev/copyright")
COMMON_LICENCES = Path("/usr/share/common-licenses")


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace").strip()


def locate(folders: list[str], package: str) -> Path:
    for folder in folders:
        if (path := Path(folder, package.lower())).is_dir():
            return path
    raise LookupError(f"{package} is not installed; build first")


def licence_files(package: Path) -> list[Path]:
    return sorted(path for path in package.iterdir() if path.is_file() and re.search("licen[sc]e|notice", path.name, re.I))


def standard_terms(expression: str, runtime: Path) -> str:
    """The terms without a holder, for a package that only names its licence."""
    if expression == "MIT":
        text = read(runtime / "LICENSE.TXT")
        return text[text.index("Permission is hereby granted"):]
    if expression == "BSD-3-Clause":
        text = read(COMMON_LICENCES / "BSD")
        terms = text[text.index("Redistribution and use"):]
        return terms.replace("the University", "the copyright holder").replace("REGENTS", "COPYRIGHT HOLDERS")
    return read(COMMON_LICENCES / expression)


def notice(package: Path, runtime: Path) -> str:
    nuspec = ElementTree.parse(next(package.glob("*.nuspec")))
    licence = nuspec.find(".//{*}license")
    texts = [read(path) for path in licence_files(package)]
    if licence is not None and licence.get("type") == "file":
        named = read(package / (licence.text or "").replace("\\", "/"))
        texts = [named, *(text for text in texts if text != named)]
    elif licence is not None and not any("licen" in path.name.lower() for path in licence_files(package)):
        holder = nuspec.findtext(".//{*}copyright") or nuspec.findtext(".//{*}authors")
        texts.insert(0, f"Licence: {licence.text}\nCopyright: {holder}\n\n{standard_terms(licence.text or '', runtime)}")
    if not texts:
        raise LookupError(f"{package} has no licence text and no licence expression")
    return "\n\n".join(texts)


def sections(assets_file: Path) -> Iterator[tuple[str, str]]:
    assets = json.loads(read(assets_file))
    folders = list(assets["packageFolders"])
    packages = dict(name.split("/") for name, library in assets["libraries"].items() if library["type"] == "package")
    runtime = locate(folders, f"{RUNTIME}/{packages[COMPILER]}")
    yield f"The .NET runtime {packages[COMPILER]}", notice(runtime, runtime)
    yield "CaDiCaL", read(CADICAL)
    for name, version in packages.items():
        if not name.endswith(BUILD_TOOLS):
            yield f"{name} {version}", notice(locate(folders, f"{name}/{version}"), runtime)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        body = "".join(f"\n{'=' * 80}\n{title}\n{'=' * 80}\n\n{text}\n" for title, text in sections(Path(sys.argv[1])))
    except (OSError, LookupError, ValueError) as error:
        sys.exit(f"notices.py: {error}")
    head = "kinduct includes the software below. It uses clang, LLVM and Z3 from the system, and does not include them.\n"
    sys.stdout.buffer.write((head + body).encode())


if __name__ == "__main__":
    main()
