#pragma once

// Temporary files for the programs that a job runs.

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "job.hpp"
#include "ncsp/io.hpp"

namespace ncsp::bench {

[[nodiscard]] std::string read_file(const std::string& path);
void write_file(const std::string& path, std::string_view text);

/// A file without a name, which nothing can leave behind. Child processes inherit it.
class ScratchFile {
 public:
  ScratchFile();

  [[nodiscard]] std::string path() const;

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

/// A generated instance as the files that a user would hold.
class InputFiles {
 public:
  explicit InputFiles(FileFormat format) : format_(format) {}

  void write(const Document& document) const;
  /// What names the files to `ncsp solve`.
  [[nodiscard]] std::vector<std::string> arguments() const;

 private:
  FileFormat format_;
  ScratchFile graph_;
  ScratchFile pairs_;
  ScratchFile points_;
};

}  // namespace ncsp::bench
