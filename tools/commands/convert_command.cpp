#include "commands/commands.hpp"

namespace depround::cli {

std::unique_ptr<Command> make_convert_command() { return nullptr; }

}  // namespace depround::cli
