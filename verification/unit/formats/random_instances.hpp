#pragma once

#include "depround/io.hpp"

/// Small instances for RapidCheck properties; call these only inside one.
namespace depround::test {

enum class Detail {
  /// Only what every format of the problem holds: numbered ids, no isolated item, no extras.
  plain,
  /// Each optional part by chance, with awkward names and numbers.
  any,
};

io::Instance random_coverage(Detail detail);
io::Instance random_graph(Detail detail);
io::Instance random_steiner(Detail detail);
io::Instance random_network(Detail detail);

/// From `least` to `most`, both included.
Index random_index(std::size_t least, std::size_t most);

}  // namespace depround::test
