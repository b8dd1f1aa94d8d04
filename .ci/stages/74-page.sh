# shellcheck shell=bash disable=SC2154,SC2164
need_command npm npm
need_command chromium chromium
need_packages curl jq fonts-dejavu-core
cd tests/page
npm install --no-audit --no-fund
npm run lint
npm test
