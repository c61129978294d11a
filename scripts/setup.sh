# shellcheck shell=bash
# Installing and building, for the other scripts to source. All output goes to standard error, and standard
# input is left alone, because both belong to qelim.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
build=${QELIM_BUILD:-$root/build}

build_packages=(gcc libc6-dev cmake ninja-build libflint-dev libjansson-dev libdsdp-dev)
# shellcheck disable=SC2034
test_packages=(check pkg-config g++ git dpkg-dev file z3 qepcad why3 parallel
    python3 python3-sympy python3-distributed python3-matplotlib
    python3-venv python3-pip python3-setuptools python3-wheel python3-build)
lock_patience=1800 # seconds

is_debian() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    # Another apt-get, such as a new machine's automatic upgrade, may hold a lock. DPkg::Lock::Timeout would
    # wait for dpkg's, but not for those of the lists and archives.
    local errors deadline=$((SECONDS + lock_patience)) said=
    until errors=$("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive LC_ALL=C \
        apt-get -qq -o Dpkg::Use-Pty=0 "$@" 2>&1 </dev/null >/dev/null); do
        if [[ $errors != *"Could not get lock"* ]] || ((SECONDS >= deadline)); then
            echo "$errors" >&2
            return 1
        fi
        [[ $said ]] || echo "qelim: waiting for the package manager's lock" >&2
        said=yes
        sleep 1
    done
}

install_packages() {
    is_debian || return 0
    local package missing=()
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)) && ! command -v sudo >/dev/null; then
        echo "qelim: packages are missing. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    echo "qelim: installing with apt-get$( ((EUID == 0)) || echo ', through sudo'): ${missing[*]}" >&2
    # One broken source must not stop an installation that the others can serve.
    apt_get update || true
    apt_get install -y --no-install-recommends "${missing[@]}" || exit 1
}

# Takes further packages to install with those of the build.
install_dependencies() {
    is_debian || return 0
    install_packages "${build_packages[@]}" "$@"
    # Before version 3, FLINT did not contain Arb.
    [[ -e /usr/include/flint/arb.h ]] || install_packages libflint-arb-dev
}

name_dependencies() {
    cat >&2 <<'END'
qelim needs a C compiler, CMake 3.18, FLINT 3 (or FLINT 2.9 with Arb) and Jansson:
  Fedora    dnf install gcc cmake make flint-devel jansson-devel
  Arch      pacman -S gcc cmake make flint jansson
  openSUSE  zypper install gcc cmake make flint-devel libjansson-devel
Proofs by sums of squares also need DSDP.
The tests also need Check, pkg-config, a C++ compiler, git, Z3, QEPCAD B, Why3, GNU parallel, and Python 3
with SymPy, Dask's distributed, pip, setuptools, wheel and build.
END
}

is_configured() {
    [[ -e $build/build.ninja || -e $build/Makefile ]]
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    return 1
}

# Takes options for CMake.
configure() {
    local generator=()
    if [[ ! -e $build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    quietly cmake -S "$root" -B "$build" "${generator[@]}" "$@" && return
    is_debian || name_dependencies
    exit 1
}

# Takes the targets.
build_targets() {
    quietly cmake --build "$build" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@" || exit 1
}
