#!/bin/sh
# Generates a client from openapi.yaml, and has it plan the README's order and read a refusal.
#
#   tests/clients/run.sh build/layercut           TypeScript, as `make test` does
#   tests/clients/run.sh build/layercut csharp    C# by NSwag, with .NET 8 (SDK, ASP.NET Core) on PATH
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

case ${2:-typescript} in
typescript)
    cp tests/clients/order.mts "$folder"
    ln -s "$PWD/tests/node_modules" "$folder"
    tests/node_modules/.bin/openapi-typescript openapi.yaml --default-non-nullable=false \
        --output "$folder/layercut.d.mts"
    tests/node_modules/.bin/tsc --strict --skipLibCheck --module nodenext --target es2022 \
        "$folder/order.mts"
    LAYERCUT_BINARY=$1 node tests/clients/against.mjs node "$folder/order.mjs"
    ;;
csharp)
    export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
    cp tests/clients/Order.cs tests/clients/Order.csproj "$folder"
    npx --yes nswag@14.7.1 openapi2csclient /runtime:Net80 /input:openapi.yaml \
        /namespace:Layercut /GenerateOptionalParameters:true "/output:$folder/Layercut.cs"
    dotnet build "$folder" --source "$folder" --output "$folder/out" --disable-build-servers
    LAYERCUT_BINARY=$1 node tests/clients/against.mjs dotnet "$folder/out/Order.dll"
    ;;
*)
    echo "The language is typescript or csharp, not \"$2\"." >&2
    exit 2
    ;;
esac
