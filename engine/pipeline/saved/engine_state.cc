// Engine::Save and Engine::Load. In every version, a saved state starts with the byte 1 and then
// the version, in four bytes with the lowest first. From version 2, an Engine message follows.

#include <bit>
#include <cstring>
#include <utility>

#include "base/check.h"
#include "base/error.h"
#include "base/stored_version.h"
#include "engine/pipeline/engine.h"
#include "engine/pipeline/saved/pipeline.h"
#include "engine/pipeline/saved/version_1.h"

namespace volmon {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr char kFirstByte = 1;
constexpr std::size_t kHeaderBytes = 1 + sizeof Engine::kSavedVersion;

saved::Engine ParseState(std::string_view state) {
  RequireSound(state.size() >= kHeaderBytes && state.front() == kFirstByte, "no version");
  std::uint32_t version = 0;
  std::memcpy(&version, &state[1], sizeof version);
  if (const auto fault = VersionFault(version, Engine::kSavedVersion))
    throw Error("the engine's state cannot be read: {}", *fault);

  const std::string_view body = state.substr(kHeaderBytes);
  if (version == 1) return ReadVersion1(body);
  saved::Engine message;
  const bool has_parsed = message.ParseFromArray(body.data(), static_cast<int>(body.size()));
  RequireSound(has_parsed && message.has_pipeline_count() &&
                   std::cmp_equal(message.pipeline_count(), message.pipelines_size()),
               "been damaged or cut short");
  return message;
}

}  // namespace

std::string Engine::Save() const {
  std::string bytes(kHeaderBytes, kFirstByte);
  std::memcpy(&bytes[1], &kSavedVersion, sizeof kSavedVersion);
  saved::Engine message;
  message.set_pipeline_count(static_cast<std::uint32_t>(pipelines_.size()));
  message.AppendToString(&bytes);
  // Messages that follow each other parse as one, so only one underlying is copied at a time.
  for (const auto& [name, pipeline] : pipelines_) {
    message.Clear();
    saved::Pipeline& stored = *message.add_pipelines();
    stored.set_underlying(name.str());
    Encode(pipeline.state(), stored);
    message.AppendToString(&bytes);
  }
  return bytes;
}

void Engine::Load(std::string_view state) {
  VOLMON_CHECK(pipelines_.empty());
  if (state.empty()) return;
  const saved::Engine message = ParseState(state);
  RequireSound(std::cmp_less_equal(message.pipelines_size(), kMaxUnderlyings),
               "too many underlyings");
  for (const saved::Pipeline& stored : message.pipelines()) {
    const Symbol name = DecodeSymbol(stored.underlying());
    RequireSound(!name.empty() && !pipelines_.contains(name),
                 "an underlying with no name of its own");
    Pipeline& pipeline =
        pipelines_.try_emplace(name, name, options_, readings_, models_).first->second;
    pipeline.Restore(Decode(stored));
  }
}

}  // namespace volmon
