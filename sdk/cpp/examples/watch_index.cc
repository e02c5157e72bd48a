// Prints the 30-day index as it changes: watch_index tcp://127.0.0.1:5552

#include <exception>
#include <iostream>

#include <volmon/client.h>

int main(int argc, char** argv) try {
  namespace v1 = volmon::v1;
  volmon::Client client(argc > 1 ? argv[1] : "tcp://127.0.0.1:5552");
  client.On<v1::Index>([](const v1::Reading& reading, const v1::Index& index) {
    if (!index.index_30d().has_number()) return;
    std::cout << reading.underlying() << ' ' << index.index_30d().number() << std::endl;
  });
  client.OnGap([](std::uint64_t missed) { std::cerr << "missed " << missed << " readings\n"; });
  client.Run();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
