# What run, test and .ci/ share: the Debian packages, and the build. Source it from bash.
# It prints only on standard error, and never changes the current folder.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")" && pwd)
cores=$(getconf _NPROCESSORS_ONLN)

product_packages=(build-essential autoconf automake pkg-config sdcc libevent-dev libsqlite3-dev
    libtelnet-dev libinih-dev libcrypt-dev libjansson-dev libncurses-dev libhpdf-dev libdsk4-dev
    libzip-dev libssl-dev libwebsockets-dev)
test_packages=(libcmocka-dev libz80ex-dev zlib1g-dev cpmtools lrzsz libvterm-dev poppler-utils
    openssl groff-base)
bench_packages=(simh libx86emu-dev)
fuzz_packages=(clang libclang-rt-dev)
lint_packages=(clang-format clang-tidy)

# All that install_packages has been asked for.
wanted_packages=()

die() {
    printf '%s\n' "$@" >&2
    exit 1
}

# quietly WHAT COMMAND...: shows the command's output only if it fails.
quietly() {
    local what=$1 output
    shift
    output=$("$@" 2>&1 </dev/null) && return
    printf '%s\n%s failed, for the reason above.\n' "$output" "$what" >&2
    return 1
}

is_debian() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

missing_packages() {
    printf '%s\n' "$@" | grep -vxFf <(
        dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null | sed -n 's/^installed //p'
    )
}

# On other systems this installs nothing, and configure finds what is missing.
install_packages() {
    wanted_packages+=("$@")
    is_debian || return 0

    local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120)
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0

    local by_hand="As root, run: apt-get install ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "Packages are missing, and so is sudo. $by_hand"
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    # One broken source fails the update, though the others may have all that is needed.
    quietly "Updating the package lists" "${apt[@]}" update || true
    quietly "Installing" "${apt[@]}" install -y --no-install-recommends "${missing[@]}" ||
        die "$by_hand"
}

# Only a web listener needs xterm.js, and says so itself if it is missing. So this tries just once.
install_xterm() {
    [[ ! -d $root/build/node_modules ]] && command -v npm >/dev/null || return 0
    mkdir -p "$root/build/node_modules"
    quietly "Installing xterm.js" timeout 60 npm install --prefix "$root/build" --no-save \
        --no-audit --ignore-scripts @xterm/xterm@5.5.0 || true
}

# configure looks for libraries once, so a package wanted since then calls for another run.
is_configured() {
    [[ -f $1/Makefile && -f $1/packages && -f $root/configure && -f $root/Makefile.in ]] &&
        ! printf '%s\n' "${wanted_packages[@]}" | grep -qvxFf "$1/packages"
}

# configure_in FOLDER [CONFIGURE'S ARGUMENTS]
configure_in() {
    local folder=$1
    shift
    is_configured "$folder" && return

    local advice="On Debian, this needs the packages: ${wanted_packages[*]}"
    echo "Building turbod in $folder" >&2
    if [[ ! -f $root/configure || ! -f $root/Makefile.in ]]; then
        quietly autoreconf autoreconf -i "$root" || die "$advice"
    fi
    mkdir -p "$folder" || exit
    # By a relative path, since make cannot take spaces in the names of the sources.
    (cd "$folder" && quietly configure "$(realpath --relative-to=. "$root")/configure" "$@") ||
        die "$advice"
    printf '%s\n' "${wanted_packages[@]}" >"$folder/packages"
}

# build_in FOLDER TARGET [CONFIGURE'S ARGUMENTS]. Two at once in one folder take turns.
build_in() {
    local folder=$1 target=$2
    shift 2
    mkdir -p "$folder" || exit
    (
        if command -v flock >/dev/null; then flock 9; fi
        configure_in "$folder" "$@"
        quietly "The build" make -s -j"$cores" -C "$folder" AM_V_CC=@ AM_V_GEN=@ "$target"
    ) 9<"$folder" || exit
}
