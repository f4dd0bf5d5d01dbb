#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The bindings pass the kernel's checks, accept good trees and refuse bad ones, as
# the driver does.

. tests/dt/lib.sh
scripts/need-packages yamllint || exit

ours=$(cd dt-bindings && find . -name '*.yaml' | sed "s|^\.|$bindings|")
check "the bindings pass the kernel's yamllint rules" \
	yamllint --strict -c "$bindings/.yamllint" dt-bindings
# shellcheck disable=SC2086 # a list of files
check "the bindings pass dt-doc-validate" \
	silent scripts/dt-schema dt-doc-validate -u "$bindings" $ours

for binding in $ours; do
	example=$scratch/example-$(basename "$binding" .yaml)
	scripts/dt-schema dt-extract-example "$binding" >"$example.dts" &&
		compile "$example.dts" "$example.dtb" || exit
done

compile tests/board/dt/um.dts "$scratch/board" || exit
for overlay in "$scratch"/overlays/virtual-*.dtbo; do
	model=$(basename "$overlay" .dtbo)
	fdtoverlay -i "$scratch/board" -o "$scratch/${model#virtual-}.dtb" "$overlay" || exit
done

# edit DTB [NODE/]PROPERTY=VALUE | -[NODE/]PROPERTY | +NODE/ | -NODE/, all under /panel
edit() {
	path=/panel/${2#[-+]}
	path=${path%%=*} value=${2#*=}
	case $2 in
	+*/) fdtput -c "$1" "${path%/}" ;;
	-*/) fdtput -r "$1" "${path%/}" ;;
	-*) fdtput -d "$1" "${path%/*}" "${path##*/}" ;;
	*=pin) fdtput "$1" "${path%/*}" "${path##*/}" "$(fdtget "$1" /gpio phandle)" 7 0 ;;
	*=pwm) fdtput "$1" "${path%/*}" "${path##*/}" "$(fdtget "$1" /pwm phandle)" 0 6250000 0 ;;
	*=@*) fdtput "$1" "${path%/*}" "${path##*/}" "$(fdtget "$1" "/${value#@}" phandle)" ;;
	*=[a-z]*) fdtput -t s "$1" "${path%/*}" "${path##*/}" "$value" ;;
	*) fdtput "$1" "${path%/*}" "${path##*/}" ${value:+"$value"} ;;
	esac
}

models=$(basename -s .h overlays/models/*.h)
awk -v models="$models" '
	/^[a-z]/ && $1 != "all" { print }
	$1 == "all" {
		split($3, edit, "=")
		for (m = split(models, model); m > 0; m--)
			for (v = split(edit[2], value, "|"); v > 0; v--)
				print model[m], $2, edit[1] "=" value[v]
	}' tests/dt/binding-cases | nl -w 1 >"$scratch/cases"
while read -r number model verdict edits; do
	cp "$scratch/$model.dtb" "$scratch/case-$number.dtb" || exit
	for change in $edits; do
		edit "$scratch/case-$number.dtb" "$change" || exit
	done
done <"$scratch/cases"

# The virtual board's own parts have no bindings.
validate "$scratch"/*.dtb >"$scratch/all-found" || exit
grep -E '^[^ ]*dtb: (panel|/panel|/example|example|vcom|i2c-gate)' "$scratch/all-found" >"$scratch/found"

accepted() {
	! grep "^$1\.dtb:" "$scratch/found"
}

refused() {
	grep "^$1\.dtb:" "$scratch/found" | sed 's/from schema.*//' | grep -F -e "$2" && return
	echo "expected a complaint about $2, got:"
	grep "^$1\.dtb:" "$scratch/found"
	return 1
}

for tree in $(basename -s .dtb "$scratch"/example-*.dtb) $models; do
	check "$tree is accepted" accepted "$tree"
done
while read -r number model verdict edits; do
	case $verdict in
	same) ;;
	ok) check "$model with $edits is accepted" accepted "case-$number" ;;
	*) check "$model with $edits is refused" refused "case-$number" "${verdict#\~}" ;;
	esac
done <"$scratch/cases"

# One overlay with every case's panel, its phandles turned back into labels
all_cases() {
	echo '/dts-v1/; /plugin/; &{/} {'
	while read -r number _; do
		dtc -q -I dtb -O dts "$scratch/case-$number.dtb" |
			sed -n "/^\tpanel {/,/^\t};/ { s/^\tpanel/case-$number/; p }"
	done <"$scratch/cases" | sed -E '/phandle|remote-endpoint/d
		/-gpios/ s/0x.. (0x.. 0x00)/\&virt_gpio \1/g
		s/(power-supply = <)0x../\1\&virt_vcc/
		s/((vbl|i2cpow)-supply = <)0x../\1\&virt_\2/
		s/((backlight|pwm|i2c)(s|-parent)? = <)0x../\1\&virt_\2/'
	echo '};'
}

driver_agrees() {
	all_cases | dtc -q -I dts -O dtb -o "$scratch/cases.dtbo" &&
		tests/board/run --no-driver --overlay "$scratch/cases.dtbo" \
			tests/dt/bind-cases.sh >"$scratch/bound" || return
	awk 'FILENAME ~ /bound$/ { bound[$1] = 1; next }
		FILENAME ~ /found$/ { refused[$1] = 1; next }
		$3 !~ /^~/ && ($1 in bound) == (("case-" $1 ".dtb:") in refused) {
			print "only the " ($1 in bound ? "driver" : "schema") " accepts", $0
			differ = 1
		}
		END { exit differ }' "$scratch/bound" "$scratch/found" "$scratch/cases"
}
check "the driver binds to just those of $(wc -l <"$scratch/cases") trees that the schema accepts" \
	driver_agrees
finish
