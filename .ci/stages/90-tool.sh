# shellcheck shell=bash disable=SC2154,SC2164
# The packed tool must work outside the checkout.
need_dotnet
dotnet pack src/CoDecode.Cli --output "$scratch/packages"
cd "$scratch"
dotnet tool install CoDecode --tool-path tools --source packages
tools/codecode demo
