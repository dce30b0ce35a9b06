#!/usr/bin/env bash
# Cross-compiles the sampler for AArch64, runs it under QEMU, and checks that its NEON kernels draw
# what this machine's kernels draw. Run ./build.sh test first.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=cmake/debian_packages.sh
source cmake/debian_packages.sh
install_missing g++-aarch64-linux-gnu qemu-user

cmake -S . -B build-aarch64 -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_UNITY_BUILD=ON \
  -DDEPROUND_BUILD_IO=OFF -DDEPROUND_BUILD_APPS=OFF -DDEPROUND_WARNINGS_AS_ERRORS=ON
cmake --build build-aarch64 --parallel "$(nproc)"
aarch64-linux-gnu-g++ -std=c++20 -static -Ilibsampler/include -o build-aarch64/draw_fingerprint \
  verification/architectures/fingerprint.cpp build-aarch64/libsampler/libsampler.a -lgomp

prints=$(build/bin/draw_fingerprint && qemu-aarch64 build-aarch64/draw_fingerprint)
echo "$prints"
grep -q neon <<<"$prints"
[[ $(cut -d' ' -f1 <<<"$prints" | sort -u | wc -l) == 1 ]]
