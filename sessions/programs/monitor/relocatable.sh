#!/bin/sh
# Usage: relocatable.sh LOW HIGH
# Writes C source for an image that can move by whole pages. LOW and HIGH are one program, linked a
# page apart: the bytes in which they differ are those that depend on where it runs.
set -eu

echo '#include <stdint.h>'
echo 'const uint8_t image[] = {'
od -An -v -tu1 "$1" | sed 's/[0-9][0-9]*/&,/g'
echo '};'
echo 'const uint16_t image_size = sizeof image;'
awk '$2 == "_free_memory" { print "const uint16_t image_end = " $3 ";" }' "${1%.*}.noi"
echo 'const uint16_t relocations[] = {'
cmp -l "$1" "$2" | awk '{ print $1 - 1 "," }'
echo '};'
echo 'const uint16_t relocation_count = sizeof relocations / sizeof relocations[0];'
