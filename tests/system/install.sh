#!/bin/bash
# Builds the last commit from a clone, installs it in a temporary folder, removes the clone, and
# tries the result. The host's own system is not touched.
set -eu
here=$(dirname "$(readlink -f "$0")")
. "$here/../../setup.sh"

usage="usage: tests/system/install.sh prefix [CONFIGURE'S ARGUMENTS]
       tests/system/install.sh package"

# check_unit UNIT BINDIR: verify wants to find the programs, which are not in the host's /usr.
check_unit() {
    command -v systemd-analyze >/dev/null || {
        echo "Skipped the unit's checks: systemd-analyze is missing"
        return
    }
    local unit=$work/turbod.service faults
    sed "s|\"/usr/bin/|\"$2/|" "$1" >"$unit"
    faults=$(systemd-analyze verify --man=no "$unit" 2>&1) && [[ ! $faults ]] || die "$faults"
    systemd-analyze security --offline=yes --threshold=20 "$unit" >"$work/security" ||
        die "$(<"$work/security")"
    tail -n 1 "$work/security"
}

check_prefix() {
    local prefix="$work/any prefix" make=(make -s -j"$cores" -C "$clone/build") left
    quietly autoreconf autoreconf -i "$clone"
    mkdir "$clone/build"
    (cd "$clone/build" && quietly configure ../configure --prefix="$prefix" "$@")
    quietly "make install" "${make[@]}" install DESTDIR="$work/stage"
    [[ ! -e $prefix ]] || die "make install wrote outside DESTDIR"
    cp -a "$work/stage$prefix" "$prefix"
    quietly "make uninstall" "${make[@]}" uninstall DESTDIR="$work/stage"
    left=$(find "$work/stage" ! -type d)
    [[ ! $left ]] || die "make uninstall left:" "$left"
    rm -rf "$clone"

    "$here/installed.sh" "$prefix/bin" "$prefix/share/man"
    "$prefix/bin/turbod-door" "$work/HUNT.COM" "$prefix/share/turbod/kit/hunt.c"
    check_unit "$prefix/lib/systemd/system/turbod.service" "$prefix/bin"
}

check_package() {
    local tree=$work/root
    (cd "$clone" && DEB_BUILD_OPTIONS="nocheck ${DEB_BUILD_OPTIONS-}" \
        quietly dpkg-buildpackage dpkg-buildpackage --build=binary --no-sign -Pnocheck)
    rm -rf "$clone"
    dpkg-deb --raw-extract "$work"/turbod_*.deb "$tree"

    "$here/installed.sh" "$tree/usr/bin" "$tree/usr/share/man"
    [[ $("$tree/usr/bin/turbod" --version) == "turbod $(dpkg-deb -f "$work"/turbod_*.deb Version)" ]] ||
        die "debian/changelog and configure.ac name different versions"
    [[ $(<"$tree/DEBIAN/postinst") == *systemd-sysusers*turbod.service* ]] ||
        die "The package does not add its user before it starts the service"
    check_unit "$(find "$tree" -name turbod.service)" "$tree/usr/bin"
}

[[ ${1-} == prefix || $* == package ]] || die "$usage"
work=$(mktemp -d)
trap '[[ ! -d $work ]] || echo "What failed is left in $work" >&2' EXIT
clone=$work/turbod
git clone -q "file://$root" "$clone"
"check_$1" "${@:2}"
rm -rf "$work"
