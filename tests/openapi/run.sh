#!/bin/sh
# Holds openapi.yaml to the OpenAPI standard, and the service and the examples to openapi.yaml.
set -eu
LAYERCUT_BINARY=$1 exec node tests/openapi/conformance.mjs
