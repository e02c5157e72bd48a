#include "engine/journal/folder_disk.h"
#include "engine/journal/playback.h"
#include "engine/pipeline/replayer.h"
#include "tests/support/expect.h"
#include "tests/support/small_market.h"
#include "volmon/v1/engine_state.pb.h"

namespace volmon {
namespace {

constexpr std::size_t kStateHeaderBytes = 5;

// An engine's state from the second day of a small market, and the events that follow it.
class SavedState : public testing::Test {
 protected:
  SavedState() {
    Engine engine(
        options, [](const Reading&) {}, [](const ModelJob&) {});
    const auto cut = std::ssize(events) * 3 / 4;
    for (const Event& event : std::span(events).first(cut)) engine.Apply(event);
    events.erase(events.begin(), events.begin() + cut);
    state = engine.Save();
    EXPECT_TRUE(message.ParseFromString(state.substr(kStateHeaderBytes)));
  }

  std::string Edited() const {
    return state.substr(0, kStateHeaderBytes) + message.SerializeAsString();
  }

  // The readings that an engine repeats from the state, and gives for the next events.
  std::vector<Reading> GoOnFrom(const std::string& bytes) const {
    std::vector<Reading> readings;
    Replayer replayer(options, [&](const Reading& reading) { readings.push_back(reading); });
    replayer.Restart(options, bytes, false);
    for (const Event& event : std::span(events).first(8)) replayer.engine().Apply(event);
    replayer.engine().Finish();
    return readings;
  }

  std::string RefusalOf(const std::string& bytes) const {
    return ErrorOf([&] { GoOnFrom(bytes); });
  }

  // Clears each field of `part` in turn, at every depth. Returns how many it tried.
  int ClearEachField(google::protobuf::Message& part) {
    const google::protobuf::Reflection& reflection = *part.GetReflection();
    const std::string whole = part.SerializeAsString();
    std::vector<const google::protobuf::FieldDescriptor*> fields;
    reflection.ListFields(part, &fields);
    int tried = 0;
    for (const auto* field : fields) {
      reflection.ClearField(&part, field);
      const std::string refusal = RefusalOf(Edited());
      EXPECT_TRUE(refusal == "(no error)" || Contains(refusal, "cannot be read"))
          << field->full_name();
      part.ParseFromString(whole);
      ++tried;
      if (field->message_type() == nullptr) continue;
      tried +=
          ClearEachField(field->is_repeated() ? *reflection.MutableRepeatedMessage(&part, field, 0)
                                              : *reflection.MutableMessage(&part, field));
    }
    return tried;
  }

  EngineOptions options = OptionsOf(SmallSetup());
  std::vector<Event> events = SmallMarket("AAA", 1);
  std::string state;
  saved::Engine message;
};

TEST_F(SavedState, ALaterVersionIsRefusedWithBothNumbers) {
  state[1] = 9;
  EXPECT_TRUE(
      Contains(RefusalOf(state),
               fmt::format("version 9, and this release reads up to version {}: a later release",
                           Engine::kSavedVersion)));
  state[1] = 0;
  EXPECT_TRUE(Contains(RefusalOf(state), "versions start at 1"));
}

TEST_F(SavedState, UnknownMetricsAndFamiliesArePassedOver) {
  saved::Pipeline& pipeline = *message.mutable_pipelines(0);
  pipeline.mutable_published(0)->add_values()->set_metric("rv.unheard_of");
  pipeline.mutable_published(0)->add_values()->set_metric("kernel.95");
  pipeline.add_published()->set_family("unheard_of");
  EXPECT_TRUE(GoOnFrom(Edited()) == GoOnFrom(state));
}

TEST_F(SavedState, AMetricThatItLacksIsRepeatedWithoutAValue) {
  ASSERT_TRUE(GoOnFrom(state).front()[Metric::kRvSession].ok());
  message.mutable_pipelines(0)->mutable_published(0)->clear_values();
  EXPECT_EQ(GoOnFrom(Edited()).front()[Metric::kRvSession].status, Status::kWarmingUp);
}

TEST_F(SavedState, WithoutAnyOneFieldItLoadsOrIsRefused) {
  EXPECT_GT(ClearEachField(message), 150);
}

TEST_F(SavedState, CutShortAnywhereItIsRefused) {
  for (std::size_t size = 1; size < state.size(); size += 1 + size / 50)
    EXPECT_TRUE(Contains(RefusalOf(state.substr(0, size)), "cannot be read")) << size;
}

TEST_F(SavedState, PartsThatContradictEachOtherAreRefused) {
  saved::Pipeline& pipeline = *message.mutable_pipelines(0);
  pipeline.mutable_session()
      ->mutable_tracker()
      ->mutable_contracts(0)
      ->mutable_grid()
      ->set_last_minute(5000);
  EXPECT_TRUE(Contains(RefusalOf(Edited()), "minutes without their prices"));
  pipeline.mutable_book()->mutable_expiries(0)->mutable_ladder()->set_strikes(1, 1);
  EXPECT_TRUE(Contains(RefusalOf(Edited()), "strikes out of order"));
}

TEST_F(SavedState, TheFirstVersionLoadsWholeOrNotAtAll) {
  Play(FolderDisk(VOLMON_SOURCE "/tests/fixtures/state-1/journal"), Since::kNewest,
       {.on_start = [&](const EngineSetup& /*setup*/, std::string_view bytes,
                        bool /*after_hole*/) { state = bytes; },
        .on_event = [](const Event&) {},
        .on_finish = [](const Symbol&) {},
        .on_damage = [](const std::string& damage) { FAIL() << damage; }});
  ASSERT_EQ(state.at(1), 1);
  EXPECT_EQ(RefusalOf(state), "(no error)");
  EXPECT_TRUE(Contains(RefusalOf(state + '?'), "bytes after its end"));
  for (std::size_t size = 1; size < state.size(); size += 1 + size / 50)
    EXPECT_TRUE(Contains(RefusalOf(state.substr(0, size)), "cannot be read")) << size;
}

}  // namespace
}  // namespace volmon
