#include "app/commands/root_step.hpp"

#include "app/cli/command.hpp"
#include "app/output/console.hpp"

namespace satchel {

int step_on_root(const Group& group, const std::function<int()>& step) {
  Bytes status;
  if (group.rank() == 0) {
    try {
      status = encode(step());
    } catch (const InputError& error) {
      print_message(error.what());
      status = encode(exit_bad_input);
    }
  }
  group.broadcast(status);
  return decode<int>(status);
}

}  // namespace satchel
