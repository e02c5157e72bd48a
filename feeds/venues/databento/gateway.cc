#include "feeds/venues/databento/gateway.h"

#include <array>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <openssl/sha.h>

#include "base/error.h"
#include "base/text.h"
#include "bus/net/connection.h"
#include "feeds/files/dbn/dbn_decoder.h"

namespace volmon {
namespace {

constexpr std::size_t kLongestLine = 64 << 10;

// "a=1|b=2", perhaps with a spare bar at its end.
std::map<std::string, std::string> FieldsOf(std::string_view line) {
  std::map<std::string, std::string> fields;
  while (!line.empty()) {
    const std::string_view field = line.substr(0, line.find('|'));
    fields[std::string{field.substr(0, field.find('='))}] = field.substr(field.find('=') + 1);
    line.remove_prefix(std::min(field.size() + 1, line.size()));
  }
  return fields;
}

// The answer to a gateway's challenge. The key itself never travels.
std::string AnswerTo(const std::string& challenge, const std::string& key) {
  const std::string text = challenge + '|' + key;
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(text.data()), text.size(), digest.data());
  return fmt::format("{:02x}-{}", fmt::join(digest, ""), key.substr(key.size() - kBucketLetters));
}

}  // namespace

class Gateway::State : public std::enable_shared_from_this<State> {
 public:
  State(EventLoop& loop, const Url& url, std::string key, Subscription subscription,
        Duration silence, Handlers handlers)
      : host_(url.Authority()),
        key_(std::move(key)),
        subscription_(std::move(subscription)),
        silence_(silence),
        handlers_(std::move(handlers)),
        connection_(loop, url) {}

  void Open() {
    connection_.Open(silence_, [self = shared_from_this()](const std::string& failure) {
      if (failure.empty()) {
        self->Read();
      } else {
        self->Fail({self->host_ + ": " + failure});
      }
    });
  }

  void Resume() {
    if (std::exchange(is_paused_, false)) Read();
  }

  void Close() {
    is_closed_ = true;
    connection_.Close();
  }

 private:
  enum class Stage : std::uint8_t { kChallenge, kVerdict, kMetadata, kRecords };

  void Read() {
    connection_.ExpireAfter(silence_);
    connection_.async_read_some(
        boost::asio::buffer(chunk_),
        [self = shared_from_this()](boost::system::error_code error, std::size_t size) {
          if (error) {
            self->Fail({self->host_ + ": " + CauseOf(error)});
          } else {
            self->OnBytes({self->chunk_.data(), size});
          }
        });
  }

  void OnBytes(std::string_view bytes) {
    std::string_view rest = unread_.append(bytes);
    std::optional<VenueFailure> damage;
    while (!is_closed_) {
      try {
        const std::size_t used = Take(rest);
        if (used == 0) break;
        rest.remove_prefix(used);
      } catch (const Error& error) {
        // A later version of the encoding will not mend by itself.
        damage = {error.what(), stage_ == Stage::kRecords ? VenueFailure::Kind::kPassing
                                                          : VenueFailure::Kind::kSuspect};
        break;
      }
    }
    if (damage || refusal_) {
      Fail(refusal_ ? *refusal_ : *damage);
      return;
    }
    unread_.erase(0, unread_.size() - rest.size());
    if (is_closed_) return;
    is_paused_ = !handlers_.on_read();
    if (is_paused_) connection_.ExpireAfter(24h);
    if (!is_paused_ && !is_closed_) Read();
  }

  // Returns the bytes used: none if they hold nothing whole yet.
  std::size_t Take(std::string_view bytes) {
    if (stage_ == Stage::kRecords) {
      const std::size_t size = bytes.empty() ? 1 : DbnDecoder::RecordSize(bytes.front());
      if (bytes.size() < size) return 0;
      handlers_.on_record(bytes.substr(0, size));
      return size;
    }
    if (stage_ == Stage::kMetadata && (bytes.size() < 3 || bytes.starts_with("DBN"))) {
      if (bytes.size() < DbnMetadata::kPreludeBytes || bytes.size() < DbnMetadataSize(bytes))
        return 0;
      handlers_.on_start(ParseDbnMetadata(bytes.substr(0, DbnMetadataSize(bytes))));
      stage_ = Stage::kRecords;
      return DbnMetadataSize(bytes);
    }
    const std::size_t end = bytes.find('\n');
    if (end == std::string_view::npos && bytes.size() > kLongestLine)
      throw Error("{} is no Databento gateway", host_);
    if (end == std::string_view::npos) return 0;
    OnLine(FieldsOf(Trim(bytes.substr(0, end))));
    return refusal_ ? 0 : end + 1;
  }

  void OnLine(std::map<std::string, std::string> fields) {
    if (stage_ == Stage::kChallenge && fields.contains("cram")) {
      stage_ = Stage::kVerdict;
      // By default the gateway skips quotes for a slow reader, which would leave the book wrong.
      Write(
          fmt::format("auth={}|dataset={}|encoding=dbn|ts_out=0|heartbeat_interval_s=5|slow_reader_"
                      "behavior=warn|client=volmon\n",
                      AnswerTo(fields["cram"], key_), subscription_.dataset));
    } else if (stage_ == Stage::kVerdict && fields["success"] == "1") {
      stage_ = Stage::kMetadata;
      const auto& [dataset, schema, symbols, start] = subscription_;
      Write(fmt::format("schema={}|stype_in=parent|symbols={}{}|id=1|is_last=1\nstart_session=0\n",
                        schema, symbols,
                        start ? fmt::format("|start={}", start->time_since_epoch().count()) : ""));
    } else if (stage_ != Stage::kChallenge || fields.contains("error")) {
      // A connection that has just died may still count against the account's limit.
      const bool is_limit = Lowercase(fields["error"]).find("limit") != std::string::npos;
      refusal_ = {
          fmt::format("{} refuses the {}: {}", subscription_.dataset,
                      stage_ == Stage::kMetadata ? "subscription" : "login", fields["error"]),
          is_limit ? VenueFailure::Kind::kSuspect : VenueFailure::Kind::kFinal};
    }
  }

  // A failure to write shows in the next read.
  void Write(const std::string& text) {
    connection_.async_write_some(boost::asio::buffer(text),
                                 [](boost::system::error_code, std::size_t) {});
  }

  void Fail(const VenueFailure& failure) {
    if (is_closed_) return;
    Close();
    handlers_.on_failure(failure);
  }

  std::string host_;
  std::string key_;
  Subscription subscription_;
  Duration silence_;
  Handlers handlers_;
  Connection connection_;
  Stage stage_ = Stage::kChallenge;
  std::array<char, 1 << 16> chunk_{};
  std::string unread_;
  std::optional<VenueFailure> refusal_;
  bool is_paused_ = false;
  bool is_closed_ = false;
};

Gateway::Gateway(EventLoop& loop, const Url& url, std::string key, Subscription subscription,
                 Duration silence, Handlers handlers)
    : state_(std::make_shared<State>(loop, url, std::move(key), std::move(subscription), silence,
                                     std::move(handlers))) {
  state_->Open();
}

Gateway::~Gateway() { state_->Close(); }

void Gateway::Resume() { state_->Resume(); }

}  // namespace volmon
