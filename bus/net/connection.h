#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include <boost/asio/buffer.hpp>
#include <boost/asio/io_context.hpp>

#include "base/url.h"
#include "bus/event_loop.h"

namespace volmon {

// Describes an error, in plain words where there are any, such as for silence.
std::string CauseOf(const boost::system::error_code& error);

// An outgoing TCP connection, with TLS if its URL says so. The certificate and the host's name are
// verified by the system's authorities, or those in SSL_CERT_FILE.
//
// It is an Asio stream, so Beast can speak over it, and the TLS code is compiled only once.
class Connection {
 public:
  using executor_type = boost::asio::io_context::executor_type;

  Connection(EventLoop& loop, const Url& url);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection();

  // `on_open` gets the cause of a failure, or nothing. Opening, and all that follows until the next
  // ExpireAfter, must be done within `patience`.
  void Open(Duration patience, std::function<void(const std::string&)> on_open);

  // At that time it closes, and whatever is under way fails with timed_out.
  void ExpireAfter(Duration patience);
  void Close();

  executor_type get_executor() { return executor_; }

  template <typename Buffers, typename Handler>
  void async_read_some(const Buffers& buffers, Handler&& handler) {
    Read(FirstOf<boost::asio::mutable_buffer>(buffers), Erased(std::forward<Handler>(handler)));
  }

  template <typename Buffers, typename Handler>
  void async_write_some(const Buffers& buffers, Handler&& handler) {
    std::string bytes(boost::asio::buffer_size(buffers), 0);
    boost::asio::buffer_copy(boost::asio::buffer(bytes), buffers);
    Write(std::move(bytes), Erased(std::forward<Handler>(handler)));
  }

 private:
  using Done = std::function<void(boost::system::error_code, std::size_t)>;
  struct State;

  template <typename Buffer>
  static Buffer FirstOf(const auto& buffers) {
    for (auto part = boost::asio::buffer_sequence_begin(buffers);
         part != boost::asio::buffer_sequence_end(buffers); ++part) {
      if (const Buffer buffer = *part; buffer.size() > 0) return buffer;
    }
    return {};
  }

  // Asio's handlers cannot be copied, and a std::function must be.
  template <typename Handler>
  static Done Erased(Handler&& handler) {
    return [held = std::make_shared<std::decay_t<Handler>>(std::forward<Handler>(handler))](
               boost::system::error_code error, std::size_t bytes) { (*held)(error, bytes); };
  }

  void Read(boost::asio::mutable_buffer buffer, Done done);
  void Write(std::string bytes, Done done);

  executor_type executor_;
  std::shared_ptr<State> state_;
};

}  // namespace volmon
