#!/bin/sh
# Builds awb, compiles each handler to handlers/libNAME.so, and links awb into DIR.
# Usage: ./link.sh [DIR]    DIR is the project's root by default.
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
mkdir -p -- "${1:-$root}"
folder=$(CDPATH='' cd -- "${1:-$root}" && pwd)
cd -- "$root"

awb() { cargo run --quiet --release --locked -- "$@"; }

cargo build --release --locked
for handler in handlers/*.rs; do
    awb --compile "$handler"
done
if command -v cc >/dev/null; then
    case $(uname) in Darwin) suffix=dylib ;; MINGW* | MSYS*) suffix=dll ;; *) suffix=so ;; esac
    cc -shared -fPIC -O2 handlers/lazy.c -o "handlers/liblazy.$suffix"
    echo "handlers/liblazy.$suffix"
fi
awb --link "$folder"
