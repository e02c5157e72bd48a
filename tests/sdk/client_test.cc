#include "volmon/client.h"

#include <csignal>
#include <thread>

#include "bus/zmq/keys.h"
#include "bus/zmq/publisher.h"
#include "tests/support/expect.h"
#include "tests/support/loops.h"
#include "tests/support/streams.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr const char* kPython = "/usr/bin/python3";
constexpr const char* kPythonPath = "PYTHONPATH=" VOLMON_BUILD "/python";
constexpr const char* kNoCache = "PYTHONDONTWRITEBYTECODE=1";
constexpr const char* kExamples = VOLMON_SOURCE "/sdk/cpp/examples";

void PublishIndices(Publisher& publisher, int first, int last) {
  v1::Envelope envelope;
  envelope.mutable_reading()->set_underlying("SPX");
  for (int number = first; number <= last; ++number) {
    envelope.mutable_reading()->mutable_index()->mutable_index_30d()->set_number(number);
    publisher.Publish("index/SPX/", envelope);
  }
}

// An example must print what ZeroMQ drops, and tell of what has left the buffer.
void ExpectRecovery(const std::vector<std::string>& example) {
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), {.buffer_bytes = 1 << 20, .queue_length = 5});
  PublishIndices(publisher, 1, 1);
  std::vector<std::string> command = example;
  command.push_back(publisher.endpoint().str());
  const Process process(command, "", {kPythonPath, kNoCache});
  const auto ends_with = [&](int number) {
    return RunUntil(loop, [&] { return process.out().ends_with(fmt::format("SPX {}\n", number)); });
  };
  ASSERT_TRUE(ends_with(1)) << process.err();
  PublishIndices(publisher, 2, 5000);
  ASSERT_TRUE(ends_with(5000));
  std::string all;
  for (int number = 1; number <= 5000; ++number) all += fmt::format("SPX {}\n", number);
  EXPECT_TRUE(process.out() == all);
  EXPECT_EQ(process.err(), "");

  process.Signal(SIGSTOP);
  PublishIndices(publisher, 5001, 300'000);
  process.Signal(SIGCONT);
  ASSERT_TRUE(ends_with(300'000));
  EXPECT_TRUE(Contains(process.err(), "missed "));
}

TEST(Client, TheCppExampleBuildsAgainstTheInstalledLibraryAndRecovers) {
  const TempFolder folder;
  for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
           {VOLMON_CMAKE, "--install", VOLMON_BUILD, "--component", "client", "--prefix",
            folder.Path("usr")},
           {VOLMON_CMAKE, "-G", "Ninja", "-S", kExamples, "-B", folder.Path("build"),
            "-DCMAKE_PREFIX_PATH=" + folder.Path("usr")},
           {VOLMON_CMAKE, "--build", folder.Path("build")}}) {
    const Finished step = Volmon(command);
    ASSERT_EQ(step.status, 0) << step.out << step.err;
  }
  ExpectRecovery({folder.Path("build/watch_index")});
}

TEST(Client, ThePythonExampleRecovers) {
  ExpectRecovery({kPython, VOLMON_SOURCE "/sdk/python/examples/watch_index.py"});
}

TEST(Client, GetsTypedReadingsAndHealthFromARealEngineThroughItsRestart) {
  const Process feed({"feed", "sim", "--bind", kAnyPort});
  const std::string address = FreeEndpoint();
  const std::vector<std::string> command{"engine", "--connect", feed.WordAfter("events on "),
                                         "--bind", address};
  std::optional<Process> engine(std::in_place, command);
  Client client(address);
  int runs = 0;
  int healths = 0;
  client.OnConnect([&] { ++runs; });
  client.On<v1::Health>(
      [&](const v1::Reading&, const v1::Health& health) { healths += health.feeds_size(); });
  client.On<v1::Premium>([&](const v1::Reading& reading, const v1::Premium& premium) {
    if (!premium.vrp_1m().has_number()) return;
    EXPECT_EQ(reading.underlying(), "SIM");
    if (runs == 2) client.Stop();
    if (runs == 1) engine.emplace(command);
  });
  client.Run();
  EXPECT_GT(healths, 0);
}

TEST(Client, WithAWrongKeyGetsNothingInEitherLanguage) {
  const TempFolder folder;
  for (const char* name : {"engine", "desk", "stranger"}) WriteKeyPair(folder.Path(name));
  EventLoop loop;
  Publisher publisher(loop, AnyPort(),
                      {.keys = {folder.Path("engine.secret"), {folder.Path("desk.public")}}});
  PublishIndices(publisher, 42, 42);
  const std::string address = publisher.endpoint().str();

  std::atomic<int> to_desk = 0;
  std::atomic<int> to_stranger = 0;
  Client desk(address, {folder.Path("desk.secret"), folder.Path("engine.public")});
  Client stranger(address, {folder.Path("stranger.secret"), folder.Path("engine.public")});
  desk.OnReading([&](const v1::Reading&) { ++to_desk; });
  stranger.OnConnect([&] { ++to_stranger; });
  const std::jthread desk_thread([&] { desk.Run(); });
  const std::jthread stranger_thread([&] { stranger.Run(); });

  const auto python = [&](const std::string& name, const std::string& timeout_s) {
    const Process process(
        {kPython, "-c",
         ("import sys, volmon; keys = volmon.Keys(*sys.argv[3:]); "
          "print(next(volmon.subscribe(sys.argv[1], keys=keys, timeout_s=int(sys.argv[2]))))"),
         address, timeout_s, folder.Path(name + ".secret"), folder.Path("engine.public")},
        "", {kPythonPath, kNoCache});
    RunUntil(loop, [&] { return !process.out().empty() || Contains(process.err(), "Error: "); });
    return process.out() + process.err();
  };
  EXPECT_TRUE(Contains(python("desk", "20"), "number: 42"));
  EXPECT_TRUE(Contains(python("stranger", "1"), "TimeoutError: no word from"));
  EXPECT_TRUE(RunUntil(loop, [&] { return to_desk == 1; }));
  EXPECT_EQ(to_stranger, 0);
  desk.Stop();
  stranger.Stop();
}

}  // namespace
}  // namespace volmon
