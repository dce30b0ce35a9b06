#include "commands/commands.hpp"

namespace depround::cli {

std::unique_ptr<Command> make_generate_command() { return nullptr; }

}  // namespace depround::cli
