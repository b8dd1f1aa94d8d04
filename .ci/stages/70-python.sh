# shellcheck shell=bash disable=SC2154,SC2164
need_packages python3-grpcio python3-protobuf python3-nltk protobuf-compiler protobuf-compiler-grpc mypy \
  python3-pip python3-setuptools python3-venv python3-wheel git openssl procps
cd clients/python
"$python" generate.py --check
"$python" -m mypy --cache-dir "$scratch/mypy"
PYTHONPATH=$PWD/src "$python" -m unittest discover --start-directory tests
