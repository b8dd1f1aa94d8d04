# shellcheck shell=bash disable=SC2154,SC2164
need_dotnet
dotnet format --verify-no-changes --no-restore
