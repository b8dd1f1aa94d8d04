# shellcheck shell=bash disable=SC2154,SC2164
need_packages flake8 shellcheck git
shellcheck .ci/run .ci/tools.sh .ci/stages/*.sh
git ls-files -z --cached --others --exclude-standard '*.py' | xargs -0 "$python" -m flake8
