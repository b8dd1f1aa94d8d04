# shellcheck shell=bash disable=SC2154,SC2164
need_packages python3-yaml openssl
need_helm
"$python" -m unittest discover --start-directory tests/chart
