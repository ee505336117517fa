# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs clang-tidy on everything that a build directory compiles, and on the Windows programs."""
import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def tidy(arguments: list[str]) -> bool:
    result = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", *arguments],
                            capture_output=True, text=True)
    if result.returncode:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    # Each entry is a unity file, which includes several sources. The i386 driver has the same ones as the other.
    entries = [entry for entry in json.loads(Path(sys.argv[1], "compile_commands.json").read_text())
               if "-m32" not in entry["command"]]
    preload = next(entry for entry in entries if "preload" in entry["file"])
    commands = [preload, *(entry for entry in entries if entry["file"].endswith(".cpp"))]
    words = shlex.split(preload["command"])
    wines_headers = [f"-isystem{folder}" for option, folder in zip(words, words[1:]) if option == "-isystem"]
    shims = ROOT / "dlls/winekms-shims"
    for_wine_8 = ["-DFORGETS_AWARENESS"] if "-DINITS_SYSCALLS" in words else []
    with tempfile.TemporaryDirectory() as database, ThreadPoolExecutor(os.cpu_count()) as pool:
        Path(database, "compile_commands.json").write_text(json.dumps(commands))
        jobs = [["-p", database, str(Path(entry["directory"], entry["file"]))] for entry in commands]
        jobs += [[str(path), "--", "--target=x86_64-w64-mingw32", f"-I{ROOT}/include", f"-I{ROOT}/selftest",
                  "-idirafter", "/usr/include"]
                 for path in [*ROOT.glob("demo/*.c"), *ROOT.glob("bench/*.c"), *ROOT.glob("tests/programs/**/*.c"),
                              *ROOT.glob("selftest/*.c"), ROOT / "dlls/winekms.drv/holder.c"]]
        jobs += [[str(path), "--", "--target=x86_64-w64-mingw32", "-D__WINESRC__", f"-I{shims}", f"-I{ROOT}/src",
                  *for_wine_8,
                  *wines_headers]
                 for path in shims.rglob("*.c") if path.name != "preload.c" and (for_wine_8 or path.name != "wine8.c")]
        return 0 if all(list(pool.map(tidy, jobs))) else 1


if __name__ == "__main__":
    sys.exit(main())
