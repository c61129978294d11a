#!/bin/sh
# Times verified Gröbner bases over the rationals beside Singular's std and modStd, one core each.
# usage: benchmarks/bases.sh BUILD_FOLDER [SECONDS]
set -eu
bases=$1/bases
limit=${2:-60}

singular() {
  { "$bases" "$1" "$2" singular
    echo "LIB \"modstd.lib\"; setcores(1); system(\"--ticks-per-sec\", 1000); int t = rtimer;"
    echo "ideal g = $3(i); print(string(rtimer - t) + \" ms\"); quit;"
  } | timeout "$limit" Singular -q | tail -n 1 | grep ms || echo "over $limit s"
}

for system in katsura:7 katsura:8 cyclic:6 cyclic:7; do
  name=${system%:*} size=${system#*:}
  echo "$name-$size: $("$bases" "$name" "$size");" \
    "std $(singular "$name" "$size" std); modStd $(singular "$name" "$size" modStd)"
done
