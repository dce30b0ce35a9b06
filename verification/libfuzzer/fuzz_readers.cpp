// libFuzzer's entry to the instance readers. Keep what it finds in fixtures/fuzz_inputs.

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "support/exercise_readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto ways = depround::test::ways_to_read();
  const std::string bytes{data, data + size};
  // Recognition, and one other way that the input itself picks: all of them would be too slow.
  const std::string fault = depround::test::fault_in_reading(bytes, ways[0]) +
                            depround::test::fault_in_reading(bytes, ways[size % ways.size()]);
  if (fault.empty()) return 0;
  std::fprintf(stderr, "%s\n", fault.c_str());
  std::abort();
}
