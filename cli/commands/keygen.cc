#include <fmt/core.h>

#include "base/text.h"
#include "bus/zmq/keys.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"

namespace volmon {
namespace {

struct KeygenArguments {
  std::string stem;
};

void RunKeygen(const KeygenArguments& arguments) {
  WriteKeyPair(arguments.stem);
  PrintNote(
      fmt::format("Wrote {0}.secret, for this process's bus.key, and {0}.public, for its peers' "
                  "bus.allowed or bus.publishers.",
                  Printable(arguments.stem, 1000)));
}

}  // namespace

void AddKeygen(Command& root) {
  Command command = root.Add("keygen", "Make a pair of keys, for streams that leave this machine",
                             "volmon keygen desk");
  KeygenArguments& arguments = command.Runs(RunKeygen);
  command.Option("NAME", "The files are NAME.secret and NAME.public", arguments.stem,
                 Need::kRequired);
}

}  // namespace volmon
