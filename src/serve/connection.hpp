#pragma once

#include <httplib.h>

namespace boustro::serve {

/// A client's socket, for one request. httplib's own would take a head of any size, at any pace.
class Connection : public httplib::Stream {
 public:
  explicit Connection(int socket) : socket_(socket) {}
  ~Connection() override;
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  /// False if the head is too long, or too slow in coming.
  bool await_head();

  [[nodiscard]] bool is_readable() const override;
  /// False once the client has gone.
  [[nodiscard]] bool is_writable() const override;
  ssize_t read(char* bytes, std::size_t size) override;
  ssize_t write(const char* bytes, std::size_t size) override;
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  [[nodiscard]] socket_t socket() const override { return socket_; }

 private:
  int socket_;
  std::string received_;
  std::size_t passed_on_ = 0;
};

}  // namespace boustro::serve
