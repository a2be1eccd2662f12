#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "ncsp/io.hpp"

namespace ncsp {
namespace {

/// Writes and closes. Returns 0, or the errno of the first failure.
int write_and_close(int file, std::string_view content, bool to_disk) {
  int error = 0;
  while (error == 0 && !content.empty()) {
    const ssize_t written = ::write(file, content.data(), content.size());
    if (written >= 0) content.remove_prefix(written);
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && to_disk && ::fsync(file) != 0 && errno != EINVAL) error = errno;
  if (::close(file) != 0 && error == 0) error = errno;
  return error;
}

int write_in_place(const std::filesystem::path& path, std::string_view content) {
  const int file = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  return file < 0 ? errno : write_and_close(file, content, false);
}

/// `old` is the file that is replaced, if there is one.
int write_and_rename(std::filesystem::path path, std::string_view content, const struct stat* old) {
  if (old != nullptr) {
    if (::access(path.c_str(), W_OK) != 0) return errno;
    std::error_code error;
    path = std::filesystem::canonical(path, error);  // A symbolic link stays one.
    if (error) return error.value();
  }
  for (int attempt = 0;; ++attempt) {
    const auto temporary = path.parent_path() / fmt::format(".ncsp-{}-{}.tmp", ::getpid(), attempt);
    const int file = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0 && errno == EEXIST) continue;
    if (file < 0) return errno;
    if (old != nullptr) ::fchmod(file, old->st_mode & 0777);
    int error = write_and_close(file, content, true);
    if (error == 0 && std::rename(temporary.c_str(), path.c_str()) != 0) error = errno;
    if (error != 0) ::unlink(temporary.c_str());
    return error;
  }
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view content) {
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  // A device or a pipe cannot be replaced, nor can a file that the shell has opened for us.
  const bool is_stream = path == "/dev/stdout" || path.parent_path() == "/dev/fd";
  const int error = exists && (is_stream || !S_ISREG(old.st_mode))
                        ? write_in_place(path, content)
                        : write_and_rename(path, content, exists ? &old : nullptr);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
  }
}

}  // namespace ncsp
