"""Generates src/codecode/v1 from the protos, with the protoc and grpc_python_plugin on PATH."""
import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROTOS = HERE.parents[1] / "protos"
STUBS = HERE / "src/codecode/v1"
HEADER = b"# Written by generate.py.\n# flake8: noqa\n"


def find(program: str) -> str:
    return shutil.which(program) or sys.exit(f"error: no {program} on PATH. On Debian, install protobuf-compiler-grpc.")


def generate() -> dict[str, bytes]:
    protos = sorted(PROTOS.glob("codecode/v1/*.proto"))
    services = [proto for proto in protos if b"\nservice " in proto.read_bytes()]
    protoc = [find("protoc"), f"--proto_path={PROTOS}", f"--plugin=protoc-gen-grpc={find('grpc_python_plugin')}"]
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([*protoc, f"--python_out={out}", f"--pyi_out={out}", *map(str, protos)], check=True)
        subprocess.run([*protoc, f"--grpc_out={out}", *map(str, services)], check=True)
        files = {file.name: HEADER + file.read_bytes() for file in Path(out, "codecode/v1").iterdir()}
    return {"__init__.py": HEADER + b'"""The messages and stubs of protos/codecode/v1."""\n', **files}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if the stubs are out of date")
    check = parser.parse_args().check
    fresh = generate()
    present = {file.name: file.read_bytes() for file in STUBS.glob("*.py*")}
    stale = sorted(name for name in fresh.keys() | present.keys() if fresh.get(name) != present.get(name))
    if check and stale:
        sys.exit(f"error: out of date: {', '.join(stale)}. Run clients/python/generate.py.")
    for name in stale:
        if name in fresh:
            (STUBS / name).write_bytes(fresh[name])
        else:
            (STUBS / name).unlink()


if __name__ == "__main__":
    main()
