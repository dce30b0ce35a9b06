#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/exercise_readers.hpp"

namespace depround::test {

// The fuzzer's seeds, and any input that it has ever failed on, through every reader.
BOOST_AUTO_TEST_CASE(any_bytes_give_an_instance_or_a_clear_error) {
  for (const char* folder : {DEPROUND_FIXTURES "/formats", DEPROUND_FIXTURES "/fuzz_inputs"}) {
    std::size_t replayed = 0;
    for (const auto& entry : std::filesystem::directory_iterator{folder}) {
      std::ostringstream bytes;
      bytes << std::ifstream{entry.path(), std::ios::binary}.rdbuf();
      for (const io::ReadOptions& options : ways_to_read()) {
        const std::string fault = fault_in_reading(bytes.str(), options);
        BOOST_CHECK_MESSAGE(fault.empty(), entry.path() << ": " << fault);
      }
      ++replayed;
    }
    BOOST_CHECK_GT(replayed, 0);
  }
}

}  // namespace depround::test
