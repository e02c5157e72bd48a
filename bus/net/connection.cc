#include "bus/net/connection.h"

#include <optional>

#include <boost/asio/connect.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl/context.hpp>
#include <boost/asio/ssl/stream.hpp>
#include <boost/asio/write.hpp>
#include <openssl/x509v3.h>

namespace volmon {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

asio::ssl::context& TrustingTheSystem() {
  static asio::ssl::context context = [] {
    asio::ssl::context fresh(asio::ssl::context::tls_client);
    SSL_CTX_set_min_proto_version(fresh.native_handle(), TLS1_2_VERSION);
    fresh.set_default_verify_paths();
    fresh.set_verify_mode(asio::ssl::verify_peer);
    return fresh;
  }();
  return context;
}

}  // namespace

std::string CauseOf(const error_code& error) {
  if (error == asio::error::timed_out) return "the link is silent";
  const bool has_ended = error == asio::error::eof || error == asio::ssl::error::stream_truncated;
  return has_ended ? "it closed the connection" : error.message();
}

struct Connection::State : std::enable_shared_from_this<State> {
  using OnOpen = std::function<void(const std::string&)>;

  State(EventLoop& loop, Url to)
      : url(std::move(to)), resolver(loop.context()), socket(loop.context()), deadline(loop) {}

  error_code Cause(error_code error) const {
    return error && has_expired ? asio::error::timed_out : error;
  }

  void Connect(const tcp::resolver::results_type& addresses, const OnOpen& on_open) {
    asio::async_connect(
        socket, addresses,
        [self = shared_from_this(), on_open](error_code error, const tcp::endpoint& /*peer*/) {
          if (error) return on_open(self->Cause(error).message());
          self->socket.set_option(tcp::no_delay(true), error);
          if (!self->url.uses_tls) return on_open("");
          self->Handshake(on_open);
        });
  }

  void Handshake(const OnOpen& on_open) {
    SSL* session = tls.emplace(socket, TrustingTheSystem()).native_handle();
    if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(session), url.host.c_str()) != 1) {
      SSL_set1_host(session, url.host.c_str());
      SSL_ctrl(session, SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, url.host.data());
    }
    tls->async_handshake(asio::ssl::stream_base::client, [self = shared_from_this(), session,
                                                          on_open](error_code error) {
      const auto verdict = SSL_get_verify_result(session);
      if (!error || verdict == X509_V_OK) return on_open(error ? self->Cause(error).message() : "");
      on_open(std::string{kUntrustedCertificate} + X509_verify_cert_error_string(verdict));
    });
  }

  Url url;
  tcp::resolver resolver;
  tcp::socket socket;
  std::optional<asio::ssl::stream<tcp::socket&>> tls;
  Timer deadline;
  bool has_expired = false;
  bool is_closed = false;
};

Connection::Connection(EventLoop& loop, const Url& url)
    : executor_(loop.context().get_executor()), state_(std::make_shared<State>(loop, url)) {}

Connection::~Connection() { Close(); }

void Connection::Open(Duration patience, std::function<void(const std::string&)> on_open) {
  ExpireAfter(patience);
  state_->resolver.async_resolve(
      state_->url.host, state_->url.port,
      [state = state_, on_open = std::move(on_open)](error_code error,
                                                     const tcp::resolver::results_type& addresses) {
        if (state->is_closed) error = asio::error::operation_aborted;
        if (error) return on_open(state->Cause(error).message());
        state->Connect(addresses, on_open);
      });
}

void Connection::ExpireAfter(Duration patience) {
  state_->deadline.After(patience, [this] {
    state_->has_expired = true;
    Close();
  });
}

void Connection::Close() {
  state_->is_closed = true;
  state_->deadline.Cancel();
  state_->resolver.cancel();
  error_code ignored;
  state_->socket.close(ignored);
}

void Connection::Read(asio::mutable_buffer buffer, Done done) {
  auto finish = [state = state_, done = std::move(done)](error_code error, std::size_t bytes) {
    done(state->Cause(error), bytes);
  };
  if (state_->tls) {
    state_->tls->async_read_some(buffer, std::move(finish));
  } else {
    state_->socket.async_read_some(buffer, std::move(finish));
  }
}

void Connection::Write(std::string bytes, Done done) {
  const auto held = std::make_shared<std::string>(std::move(bytes));
  auto finish = [state = state_, held, done = std::move(done)](
                    error_code error, std::size_t count) { done(state->Cause(error), count); };
  if (state_->tls) {
    asio::async_write(*state_->tls, asio::buffer(*held), std::move(finish));
  } else {
    asio::async_write(state_->socket, asio::buffer(*held), std::move(finish));
  }
}

}  // namespace volmon
