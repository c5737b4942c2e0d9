"""Packs the programs with all that they load, so that they run wherever they are unpacked. It needs Debian's dpkg."""

import argparse
import re
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

ROOT = Path(__file__).resolve().parent.parent
# Every system has these, and they must match its loader. The archive then runs where they are as new as the builder's.
OF_THE_SYSTEM = re.compile(r"ld-linux|lib(c|m|mvec|dl|rt|pthread|resolv|stdc\+\+|gcc_s)\.so")
PLUGINS = (
    "platforms/libqxcb.so",
    "platforms/libqoffscreen.so",
    "platforminputcontexts/libcomposeplatforminputcontextplugin.so",
)
FONTS = [
    *(Path(f"/usr/share/fonts/opentype/inter/Inter-{face}.otf") for face in ("Regular", "SemiBold", "Bold")),
    *(Path(f"/usr/share/fonts/truetype/dejavu/DejaVu{face}.ttf") for face in ("Sans", "Sans-Bold", "SansMono")),
]
SOUND_FONT = Path("/usr/share/sounds/sf2/TimGM6mb.sf2")
COMPILED_IN = ("libeigen3-dev", "liblpsolve55-dev")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def libraries_of(binaries: Iterable[Path]) -> dict[str, Path]:
    """All that they need, directly or not, by the names that the loader asks for."""
    listing = output_of("ldd", *binaries)
    if missing := re.findall(r"(\S+) => not found", listing):
        raise SystemExit(f"These libraries are not installed: {', '.join(sorted(set(missing)))}")
    found = re.findall(r"(\S+) => (/.*) \(0x", listing)
    return {name: Path(path).resolve() for name, path in found if not OF_THE_SYSTEM.search(name)}


def place(source: Path, target: Path) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.copy(source, target))


def place_binary(source: Path, top: Path, name: str) -> None:
    """It looks for libraries in the archive first, wherever that is."""
    target = place(source, top / name)
    output_of("strip", "--strip-unneeded", target)
    output_of("patchelf", "--set-rpath", f"$ORIGIN/{'../' * name.count('/')}lib", target)


def package_of(path: Path) -> str:
    """Debian 12 lists some files under /lib, which is a link to /usr/lib."""
    for spelling in (str(path), str(path).removeprefix("/usr")):
        search = subprocess.run(["dpkg-query", "--search", spelling], capture_output=True, text=True)
        if search.returncode == 0:
            return search.stdout.splitlines()[-1].split(":")[0]
    raise SystemExit(f"No Debian package owns {path}, so its licence is not known.")


def source_line(package: str, source: str, version: str) -> str:
    return f"{package}: {source}={version} https://snapshot.debian.org/package/{quote(source)}/{quote(version)}/"


def add_licences(files: Iterable[Path], folder: Path) -> None:
    packages = sorted({*map(package_of, files), *COMPILED_IN})
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    for package in packages:
        place(Path("/usr/share/doc") / package / "copyright", folder / f"{package}.txt")
    place(ROOT / "resources/desktop/copyright", folder / "lockstep.txt")
    sources = output_of(
        "dpkg-query", "--show", "--showformat=${Package} ${source:Package} ${source:Version}\n", *packages
    )
    lines = [source_line(*line.split()) for line in sources.splitlines()]
    introduction = (
        "The archive holds parts of these Debian packages. apt offers only a package's latest version, so each line\n"
        "links to the source of this very version, in Debian's snapshots."
    )
    (folder / "SOURCES.txt").write_text("\n".join([introduction, "", *lines, ""]))


def assemble(top: Path, programs: list[Path], loaded: list[Path], plugin_folder: Path) -> None:
    plugins = {f"plugins/{name}": plugin_folder / name for name in PLUGINS}
    libraries = {output_of("patchelf", "--print-soname", path).strip(): path for path in loaded}
    libraries |= libraries_of([*programs, *loaded, *plugins.values()])
    for name, source in (plugins | {f"lib/{name}": path for name, path in libraries.items()}).items():
        place_binary(source, top, name)
    for program in programs:
        place_binary(program, top, f"libexec/{program.name}")
        place(ROOT / "resources/archive/launcher", top / "bin" / program.name)
    place(ROOT / "resources/archive/qt.conf", top / "libexec/qt.conf")
    for source in (*FONTS, ROOT / "resources/archive/fonts.conf"):
        place(source, top / "share/fonts" / source.name)
    place(SOUND_FONT, top / "share/sounds" / SOUND_FONT.name)
    for name in ("README.md", "LICENSE"):
        place(ROOT / name, top / name)
    shutil.copytree(ROOT / "docs", top / "docs")
    add_licences([*libraries.values(), *plugins.values(), *FONTS, SOUND_FONT], top / "share/licences")


def for_anyone(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    return entry


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path, help="the .tar.gz to write")
    parser.add_argument("--programs", type=Path, nargs="+", required=True)
    parser.add_argument("--loaded", type=Path, nargs="+", required=True, help="libraries that they load while running")
    parser.add_argument("--plugins", type=Path, required=True, help="Qt's folder of them")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        assemble(Path(scratch), arguments.programs, arguments.loaded, arguments.plugins)
        with tarfile.open(arguments.archive, "w:gz", compresslevel=6) as archive:
            archive.add(scratch, arguments.archive.name.removesuffix(".tar.gz"), filter=for_anyone)
    print(f"Wrote {arguments.archive}, of {arguments.archive.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
