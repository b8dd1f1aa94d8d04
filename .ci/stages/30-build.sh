# shellcheck shell=bash disable=SC2154,SC2164
# Analyzer warnings are errors. Later stages run the executable that this one builds.
need_dotnet
dotnet build
