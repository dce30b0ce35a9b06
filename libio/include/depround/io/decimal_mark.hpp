#pragma once

namespace depround::io {

/// What parts a number's whole digits from its fraction in a table. The other mark then groups
/// thousands. With `detect`, a value such as 1,234 that the file leaves open is an error.
enum class DecimalMark { detect, point, comma };

}  // namespace depround::io
