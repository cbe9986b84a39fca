#!/bin/sh
# Marées 🌊
show() { local port="${1:-横須賀}"; printf '%s\n' "$(date +%F) $port" >&2; }
for file in ./*.csv; do [ -s "$file" ] && show "$file" | grep -c é || exit $((1 + 2)); done
cat <<END
rows: $#
END
