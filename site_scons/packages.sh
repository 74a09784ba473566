#!/bin/sh
# Installs the missing Debian packages of the named groups: build, certify, test, python, browser,
# lint, package, slurm or arm. Elsewhere it lists them. With --list first, it only says what is missing.
# It writes only to standard error.
set -eu
exec >&2 </dev/null

packages_of() {
    case $1 in
    build) echo "gcc g++ scons pkg-config liblmdb-dev libzstd-dev libnauty2-dev libcadical-dev" \
        "libjansson-dev libarchive-dev zlib1g-dev nettle-dev libsqlite3-dev" ;;
    certify) echo "coq make ocaml-findlib libcoq-core-ocaml-dev" ;;
    test) echo "libcmocka-dev python3 cadical jq zstd xz-utils bzip2 graphviz parallel" ;;
    python) echo "git patchelf python3-pip python3-venv python3-pandas" ;;
    browser) echo "chromium" ;;
    lint) echo "clang clang-format clang-tidy libclang-rt-dev shellcheck flake8 mypy eslint" ;;
    package) echo "dpkg-dev git man-db zsh texlive-latex-base" ;;
    arm) echo "g++-aarch64-linux-gnu qemu-user" ;;
    slurm) echo "slurmctld slurmd slurm-client" ;;
    *) echo "packages.sh: unknown group $1" >&2 && exit 2 ;;
    esac
}

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | sort | head -n 1)" = installed ]
}

only_list=false
if [ "${1-}" = --list ]; then only_list=true && shift; fi
wanted=
for group; do
    wanted="$wanted $(packages_of "$group")"
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    if command -v scons >/dev/null && pkg-config --exists lmdb libzstd nauty jansson libarchive nettle sqlite3; then
        exit 0
    fi
    echo "hitcat: this is not a Debian system; install what Debian calls:$wanted"
    exit 1
fi

missing=
for package in $wanted; do
    # Newer releases call nauty's package libnauty-dev.
    if [ "$package" = libnauty2-dev ] && is_installed libnauty-dev; then continue; fi
    is_installed "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
if $only_list; then
    echo "hitcat: Debian packages are missing; as root, run: apt-get install$missing"
    exit 1
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if [ -n "$as_root" ] && ! command -v sudo >/dev/null; then
    echo "hitcat: packages are missing and there is no sudo; as root, run: apt-get install$missing"
    exit 1
fi
echo "hitcat: installing missing packages${as_root:+ with sudo}:$missing"
$as_root apt-get -qq update || echo "hitcat: could not refresh the package lists; trying with the old ones"
if [ -z "$(apt-cache madison libnauty2-dev)" ]; then
    missing=$(echo "$missing" | sed s/libnauty2-dev/libnauty-dev/)
fi
# shellcheck disable=SC2086 # a list of words
if ! $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 \
    --no-install-recommends install $missing >/dev/null; then
    echo "hitcat: that failed; as root, run: apt-get install$missing"
    exit 1
fi
