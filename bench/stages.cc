#include "bench/stages.h"

#include <csignal>

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"
#include "bench/workload.h"
#include "engine/journal/folder_disk.h"
#include "engine/service/engine_service.h"
#include "tests/support/process.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {

Stages::Stages()
    : board_(new(mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
                      -1, 0)) Board) {
  MarketNow();
}

Stages::~Stages() {
  for (const int id : ids_) {
    kill(id, SIGKILL);
    waitpid(id, nullptr, 0);
  }
  munmap(board_, sizeof(Board));
}

void Stages::Start(const Stage& stage) {
  const int id = fork();
  if (id < 0) throw Error("cannot start a process");
  if (id == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // An exception must not unwind into the parent's destructors.
    [&]() noexcept { stage(board_->address.data()); }();
    while (true) pause();
  }
  ids_.push_back(id);
  if (!WaitUntil([this] { return board_->ready == std::ssize(ids_); }))
    throw Error("a process did not start");
}

void Stages::Ready(const std::string& address) {
  board_->address = {};
  address.copy(board_->address.data(), board_->address.size() - 1);
  ++board_->ready;
}

void Stages::Finish(double first, double second) {
  if (board_->is_done) return;
  board_->results = {first, second};
  board_->is_done = true;
}

std::array<double, 2> Stages::Results() const {
  // Long sleeps, so as not to disturb what is being measured.
  for (int i = 0; i < 300 && !board_->is_done; ++i) usleep(200'000);
  if (!board_->is_done) throw Error("the last message never came");
  return board_->results;
}

Time MarketNow() {
  static const auto start = std::chrono::steady_clock::now();
  return FullChain().time + (std::chrono::steady_clock::now() - start);
}

void StartEngine(Stages& stages, const std::string& journal_folder) {
  stages.Start([&](const std::string& feed) {
    std::optional<FolderDisk> disk;
    if (!journal_folder.empty()) disk.emplace(journal_folder);
    EventLoop loop;
    const EngineService service(
        loop, {.feeds = {Endpoint(feed)},
               .bind = Endpoint("tcp://127.0.0.1:*"),
               .bus = kBus,
               .engine = {.configure = [](const EngineSetup&) { return FullChain().options; },
                          .disk = disk ? &*disk : nullptr}});
    stages.Ready(service.endpoint().str());
    loop.Run();
  });
}

void StartSubscriber(Stages& stages, const std::function<void(const IndexReading&)>& on_index) {
  stages.Start([&](const std::string& engine) {
    EventLoop loop;
    const auto on_message = [&](const v1::Envelope& envelope) {
      const v1::Reading& reading = envelope.reading();
      if (reading.index().index_30d().has_number())
        on_index({Time{Duration{reading.time_ns()}}, reading.input_sequence()});
    };
    const Subscriber subscriber(
        loop, Endpoint(engine), Role::kObserver, {},
        {.on_message = on_message, .on_run = [&] { stages.board().is_heard = true; }});
    stages.Ready();
    loop.Run();
  });
}

}  // namespace volmon
