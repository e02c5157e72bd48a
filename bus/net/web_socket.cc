#include "bus/net/web_socket.h"

#include <deque>
#include <utility>

#include <boost/asio/post.hpp>
#include <boost/beast/core/bind_handler.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/websocket/stream.hpp>
#include <fmt/core.h>

#include "bus/net/connection.h"

namespace volmon {

namespace beast = boost::beast;
namespace websocket = beast::websocket;

// Beast finds these two by their names, to close a stream of another's making.
void beast_close_socket(Connection& connection) { connection.Close(); }

template <typename Handler>
void async_teardown(beast::role_type /*role*/, Connection& connection, Handler&& handler) {
  connection.Close();
  boost::asio::post(connection.get_executor(),
                    beast::bind_front_handler(std::forward<Handler>(handler), beast::error_code()));
}

class WebSocket::State : public std::enable_shared_from_this<State> {
 public:
  State(EventLoop& loop, Url url, Duration silence, Handlers handlers)
      : url_(std::move(url)),
        silence_(silence),
        handlers_(std::move(handlers)),
        stream_(loop, url_) {
    stream_.read_message_max(kMaxMessageBytes);
  }

  void Open() {
    stream_.next_layer().Open(silence_, [self = shared_from_this()](const std::string& failure) {
      if (!failure.empty()) return self->End(failure);
      self->stream_.async_handshake(self->upgrade_, self->url_.Authority(), self->url_.target,
                                    [self](beast::error_code error) { self->OnUpgrade(error); });
    });
  }

  void Send(std::string text) {
    outbox_.push_back(std::move(text));
    if (outbox_.size() == 1) Write();
  }

  void Close() {
    is_closed_ = true;
    stream_.next_layer().Close();
  }

 private:
  void OnUpgrade(beast::error_code error) {
    const auto status = static_cast<int>(upgrade_.result_int());
    if (error == websocket::error::upgrade_declined)
      return End(fmt::format("it answers with status {}", status), status);
    if (error || is_closed_) return End(error.message());
    Read();
    handlers_.on_open();
  }

  void Read() {
    stream_.next_layer().ExpireAfter(silence_);
    stream_.async_read(message_, [self = shared_from_this()](beast::error_code error,
                                                             std::size_t size) {
      if (error == websocket::error::closed)
        return self->End(fmt::format("it closed the connection: {} {}", self->stream_.reason().code,
                                     self->stream_.reason().reason.c_str()));
      if (error || self->is_closed_) return self->End(CauseOf(error));
      self->handlers_.on_message({static_cast<const char*>(self->message_.cdata().data()), size});
      self->message_.clear();
      if (!self->is_closed_) self->Read();
    });
  }

  void Write() {
    stream_.async_write(boost::asio::buffer(outbox_.front()),
                        [self = shared_from_this()](beast::error_code error, std::size_t) {
                          if (error) return self->End(CauseOf(error));
                          self->outbox_.pop_front();
                          if (!self->outbox_.empty()) self->Write();
                        });
  }

  void End(const std::string& cause, int status = 0) {
    if (is_closed_) return;
    Close();
    handlers_.on_end(cause, status);
  }

  Url url_;
  Duration silence_;
  Handlers handlers_;
  websocket::stream<Connection, false> stream_;
  websocket::response_type upgrade_;
  beast::flat_buffer message_;
  std::deque<std::string> outbox_;
  bool is_closed_ = false;
};

WebSocket::WebSocket(EventLoop& loop, const Url& url, Duration silence, Handlers handlers)
    : state_(std::make_shared<State>(loop, url, silence, std::move(handlers))) {
  state_->Open();
}

WebSocket::~WebSocket() { state_->Close(); }

void WebSocket::Send(std::string text) { state_->Send(std::move(text)); }

}  // namespace volmon
