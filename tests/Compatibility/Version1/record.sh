#!/usr/bin/env bash
# Records what a build of famest stores, offers and writes. Give it the released build only: see README.md.
set -euo pipefail
export LC_ALL=C
famest=$(realpath "$1")
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$here/rates" "$here/inputs" .
run() { "$famest" "$@" > /dev/null; }

# Accepts a reading of a household, through an exported sheet.
decide() {
  run review export study sheet.csv --force
  printf 'year,household,person,reading,note,fingerprint,revision,census_family,role\n' > answer.csv
  awk -F, -v household="$1" -v reading="$2" -v note="$3" \
    '$2 == household { print $1 "," $2 "," $3 "," reading "," note "," $(NF - 1) "," $NF ",," }' sheet.csv >> answer.csv
  run review import study answer.csv --reviewer tester
}

# The study is two-provinces, with family types, a second census and a second household in doubt.
run init study --example two-provinces
rm study/README.md
cat > study/census_families.csv <<END
year,region,family_type,families
1976,QC,couple,8900
1976,QC,male_lone_parent,200
1976,QC,female_lone_parent,900
1976,ON,couple,18000
1976,ON,male_lone_parent,400
1976,ON,female_lone_parent,1600
1977,QC,couple,8910
1977,QC,male_lone_parent,210
1977,QC,female_lone_parent,930
1977,ON,couple,18040
1977,ON,male_lone_parent,410
1977,ON,female_lone_parent,1650
END
cat >> study/survey/1977.csv <<END
7,1,QC,head,45,female,single,300,300
7,2,QC,child,23,female,single,300,300
7,3,QC,child,22,female,single,300,300
7,4,QC,grandchild,2,male,,300,300
END

decide 6 2 "First answer"
run estimate study --out run-1
sed -i 's/^1976,QC,male,65+,married,40$/1976,QC,male,65+,married,90/' study/deaths.csv
decide 6 3 "Replaces the first answer"
decide 7 2 "Réponse unique"
run estimate study --out run-2
run backtest study --out run-3
run review export study decisions.csv
run compare study 1 2 --out compare
run recode study/survey/1977.csv --decisions decisions.csv --out recode
run status-table rates --out status-table
run project rates --to 2008 --out project

rm -rf "$here/study" "$here/figures"
cp -r study decisions.csv "$here"
mkdir "$here/figures"
cp --parents run-2/{components,breakdown,families}.csv run-3/closure.csv compare/compare.csv recode/persons.csv \
  status-table/expectancies.csv project/families.csv "$here/figures"
sha256sum run-?/* > "$here/outputs.sha256"
"$famest" runs study | awk '$1 ~ /^[0-9]+$/ { $1 = $1; print }' > "$here/runs.txt"

# The help of every command, without its descriptions.
for command in $("$famest" --help | awk '/^Commands:/ { inside = 1; next } /^$/ { inside = 0 } inside { print $1 }') \
  "review export" "review import" ""; do
  echo "\$ ${command:+$command }--help"
  "$famest" $command --help | sed -n '/^Usage:/,/^Examples:/p' | sed -nE '/^  (famest .*\[options\]|-)/ { s/(\S)  +.*/\1/; p }'
done > "$here/help.txt"

# The header of every table that each command of columns.txt writes.
rm -r run-? compare recode status-table project
grep '^\$ ' "$here/columns.txt" | while read -r _ command; do
  echo "\$ $command"
  run ${command//@/} < /dev/null
  folder=$(sed -nE 's/.*--out @([^ ]+).*/\1/p' <<< "$command")
  for table in ${folder:+"$folder"/*.csv}; do echo "$table: $(head -1 "$table" | sed 's/^\xef\xbb\xbf//; s/\r//')"; done
done > columns.txt
cp columns.txt "$here"
