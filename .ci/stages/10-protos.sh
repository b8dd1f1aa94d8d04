# shellcheck shell=bash disable=SC2154,SC2164
need_command npx npm
npx --yes @bufbuild/buf@1.76.0 lint protos
