#pragma once

#include <cstddef>

#include "depround/problems/index_lists.hpp"

namespace depround::io::formats {

/// The same as `lists.transposed(universe)`, in two passes that each stay within the cache, so
/// that the time per entry hardly grows with the universe.
IndexLists transposed_in_blocks(const IndexLists& lists, std::size_t universe);

}  // namespace depround::io::formats
