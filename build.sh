#!/usr/bin/env bash
# ./build.sh [-D...]       installs missing Debian packages, builds, and draws an example sample
# ./build.sh test [-D...]  the same for all tests, and runs them
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=cmake/debian_packages.sh
source cmake/debian_packages.sh

# One translation unit a folder compiles several times faster than one a file.
configure() {
  cmake -S . -B build -DCMAKE_UNITY_BUILD=ON "$@"
}

case "${1-}" in
  "" | -D*)
    install_missing "${build_packages[@]}"
    configure "$@"
    cmake --build build --parallel "$(nproc)" --target depround
    set -x
    build/bin/depround sample docs/examples/frame.csv --size population -n 8 \
      --strata region --strata district --seed 1
    ;;
  test)
    shift
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    configure -DDEPROUND_WITH_MPI=ON "$@"
    cmake --build build --parallel "$(nproc)"
    ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error
    ;;
  *)
    sed -n '2,3s/^# //p' build.sh >&2
    exit 2
    ;;
esac
