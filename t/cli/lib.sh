# shellcheck shell=bash
# What the tests in this folder share. A test sources this file, and then works in an empty folder
# of its own with `mochic` on the PATH and $root as the source tree. The totals are printed when
# it ends.
set -u
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
MOCHIC=$(realpath "${MOCHIC:-$root/build/mochic}")
build=$(dirname "$MOCHIC")
scratch=$(mktemp -d)
out=$scratch/out err=$scratch/err
passed=0 failed=0 tried=
mkdir "$scratch/work" "$scratch/tmp"
cd "$scratch/work" || exit 1
export PATH=$build:$PATH TMPDIR=$scratch/tmp

finish() {
    local status=$?
    cd / && rm -rf "$scratch"
    echo "$passed passed, $failed failed"
    exit $((status > 0 || failed > 0))
}
trap finish EXIT

# check COMMAND...: one case, which passes if the command succeeds
check() {
    if "$@"; then
        passed=$((passed + 1))
        return
    fi
    failed=$((failed + 1))
    echo "line ${BASH_LINENO[-2]}: failed: $*"
    [[ -z $tried ]] || { echo "  after: $tried" && head -n 8 "$out" "$err" | cut -c 1-200; }
    return 0
}

not() {
    ! "$@"
}

# try STATUS PROGRAM [ARGUMENT]...: runs it into the files $out and $err, and checks its status
try() {
    local wanted=$1
    tried=${*:2}
    timeout 120 "${@:2}" >"$out" 2>"$err"
    check test "$?" = "$wanted"
}

# says REGEX, complains REGEX: a line of that standard output, or error, matches
says() {
    check grep -Eq -- "$1" "$out"
}

complains() {
    check grep -Eq -- "$1" "$err"
}

# prints TEXT: that standard output is just these lines
prints() {
    check test "$(<"$out")" = "$1"
}

# Has make install mochic under $prefix, and puts that copy first on the PATH.
install_mochic() {
    prefix=$scratch/prefix
    try 0 env MAKEFLAGS= make -C "$build" install prefix="$prefix"
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
}

# build_plugin OUTPUT SOURCE [FLAG]...: against the installed copy
build_plugin() {
    # shellcheck disable=SC2046,SC2086 # lists of words
    try 0 ${CC:-cc} -Wall -Wextra -Werror -shared -fPIC $(pkg-config --cflags mochic) -o "$@"
}
