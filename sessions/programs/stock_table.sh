#!/bin/sh
# Usage: stock_table.sh FILE...
# Writes the C source of the table that stock.h declares.
set -eu

echo '#include "sessions/programs/stock.h"'
table=
count=0
for file; do
    name=$(basename "$file" | tr '[:lower:]' '[:upper:]')
    echo "static const uint8_t file_${count}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
    table="$table {\"$name\", file_$count, sizeof file_$count},"
    count=$((count + 1))
done
echo "const struct stock_file stock_files[] = {$table};"
echo "const size_t stock_file_count = $count;"
