# shellcheck shell=bash disable=SC2154,SC2164
need_command npx npm
buf() { npx --yes @bufbuild/buf@1.76.0 "$@"; }
buf lint protos
buf breaking protos --against protos/released.binpb

# An empty image or a lax configuration would pass anything, so a renamed field must be seen to fail.
cp -r protos "$scratch/broken-protos"
sed -i 's/string brackets = /string renamed = /' "$scratch/broken-protos/codecode/v1/parser.proto"
if report=$(buf breaking "$scratch/broken-protos" --against protos/released.binpb) || [[ $report != *'"brackets"'* ]]; then
  die "buf breaking did not report a renamed field"
fi
