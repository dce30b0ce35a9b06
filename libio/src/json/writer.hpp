#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "depround/problems/ids.hpp"

namespace depround::io::json {

enum class Spacing { one_line, line_each };

/// Builds JSON text in order, with no tree in memory.
class Writer {
 public:
  void begin_object(Spacing spacing = Spacing::one_line) { open('{', '}', spacing); }
  void begin_array(Spacing spacing = Spacing::one_line) { open('[', ']', spacing); }
  /// Closes the innermost object or array.
  void end();
  Writer& key(std::string_view name);

  /// Throws FileError unless `text` is UTF-8.
  void value(std::string_view text);
  /// The shortest digits that read back as `number`; null if it is not finite.
  void value(double number);
  template <std::integral Whole>
  void value(Whole whole) {
    if constexpr (std::same_as<Whole, bool>) {
      literal(whole ? "true" : "false");
    } else {
      literal(std::to_string(whole));
    }
  }
  void null() { literal("null"); }

  template <class Range>
  void array(const Range& items) {
    begin_array();
    for (const auto& item : items) value(item);
    end();
  }
  /// The names of `items`, as an array.
  void names(const Ids& ids, std::span<const Index> items);

  template <class Item>
  void field(std::string_view name, const Item& item) {
    key(name).value(item);
  }
  /// Writes nothing if `item` is empty.
  template <class Item>
  void field(std::string_view name, const std::optional<Item>& item) {
    if (item) field(name, *item);
  }

  /// Closes all that is open and gives the text, which ends in a line break.
  [[nodiscard]] std::string finish();

 private:
  struct Level {
    char closer = 0;
    Spacing spacing = Spacing::one_line;
    bool empty = true;
  };

  void open(char opener, char closer, Spacing spacing);
  void literal(std::string_view text);
  void break_line();

  std::string text_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace depround::io::json
