# shellcheck shell=bash disable=SC2154,SC2164
# Compares the three clients and runs the code blocks of their pages and the README. It follows the build and java stages.
need_dotnet
need_packages git openssl python3-grpcio python3-protobuf
"$python" -m unittest discover --start-directory tests/clients
